//! Arguments, motion, faults and the exit status, by semihosting.

use cortex_m_semihosting::debug::{self, EXIT_FAILURE, EXIT_SUCCESS, ExitStatus};
use cortex_m_semihosting::{heprintln, nr, syscall, syscall1};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut buffer = [0; 64];
    crate::life::live(command_line(&mut buffer), motion());
    exit(EXIT_SUCCESS)
}

fn command_line(buffer: &mut [u8]) -> &str {
    let mut block = [buffer.as_mut_ptr() as usize, buffer.len()];
    // SAFETY: the host writes at most the given length to the buffer, and that length to the block.
    let status = unsafe { syscall1(nr::GET_CMDLINE, &raw mut block as usize) };
    assert_eq!(status, 0, "the arguments are too long");
    str::from_utf8(&buffer[..block[1]]).expect("the arguments should be text")
}

/// Gives the next sample in the file, and at its end the last again.
fn motion() -> impl FnMut(u32) -> [i16; 3] {
    let name = c"motion";
    // SAFETY: the host only reads the name.
    let file = unsafe { syscall!(OPEN, name.as_ptr(), nr::open::R_BINARY, name.count_bytes()) };
    assert_ne!(file, usize::MAX, "there is no file of motion");
    let mut mg = [0; 3];
    move |_| {
        // SAFETY: the host writes at most the given length.
        unsafe { syscall!(READ, file, &raw mut mg, size_of_val(&mg)) };
        mg
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    heprintln!("{}", info);
    exit(EXIT_FAILURE)
}

fn exit(status: ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
