//! From how long a sample may wait to a FIFO's watermark.

use crate::SampleRate;

/// The samples that `start_step_counting` lets wait.
pub const USUAL_WATERMARK: u8 = 16;

/// The most samples that come in `latency_ms`, but at least one. An eighth of the FIFO is kept for a
/// loop that is late.
pub const fn watermark(latency_ms: u32, rate: SampleRate, fifo_samples: u8) -> u8 {
    let most = fifo_samples - fifo_samples / 8;
    match latency_ms.saturating_mul(1000).checked_div(rate.period_us()) {
        Some(0) => 1,
        Some(samples) if samples < most as u32 => samples as u8,
        _ => most,
    }
}

/// The time from one interrupt to the next.
pub const fn latency_ms(watermark: u8, rate: SampleRate) -> u32 {
    rate.period_us().saturating_mul(watermark as u32).div_ceil(1000)
}
