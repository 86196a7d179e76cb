//! What every measured program has around the part that is measured.

/// A firmware that holds one state, and a function `step` from raw axes to a result.
///
/// The emulator calls `step` itself, so no loop or input code is counted. The state comes as an
/// argument, so the compiler cannot fold its settings into the code.
#[macro_export]
macro_rules! frame {
    ($state:ty, $start:expr, $step:expr) => {
        #[cfg(target_os = "none")]
        const _: () = {
            #[unsafe(no_mangle)]
            static mut STATE: $state = $start;

            #[unsafe(no_mangle)]
            extern "C" fn step(state: &mut $state, x: i16, y: i16, z: i16) -> u32 {
                $step(state, [x, y, z])
            }

            #[cortex_m_rt::entry]
            fn main() -> ! {
                loop {
                    core::hint::black_box((&raw mut STATE, step as *const ()));
                }
            }

            #[panic_handler]
            fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
                loop {}
            }
        };
    };
}
