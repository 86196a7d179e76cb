//! The frame of every measured program.

/// A firmware that holds one probe, and any further functions named.
///
/// The emulator calls `step` itself, so no loop or input code is counted. The state comes as an
/// argument, so the code cannot depend on the rate that it was built for.
#[macro_export]
macro_rules! firmware {
    ($probe:ty $(, $function:ident)*) => {
        #[unsafe(no_mangle)]
        static mut STATE: $probe = <$probe>::START;

        #[unsafe(no_mangle)]
        extern "C" fn step(state: &mut $probe, x: i16, y: i16, z: i16) -> u32 {
            state.step([x, y, z])
        }

        #[cortex_m_rt::entry]
        fn main() -> ! {
            loop {
                core::hint::black_box((&raw mut STATE, step as *const () $(, $function as *const ())*));
            }
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
            loop {}
        }
    };
}
