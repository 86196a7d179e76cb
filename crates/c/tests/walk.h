/* A walk of 100 steps of 540 ms at 25 Hz, with two seconds of standing at each end. */
#include <stdbool.h>
#include <stdint.h>

/* Nearly a sine, from two parabolas. */
static inline int32_t wave(int32_t ms, int32_t period_ms, int32_t peak) {
    int32_t half = period_ms / 2, at = ms % half;
    return (ms % period_ms < half ? 4 : -4) * peak * at * (half - at) / (half * half);
}

/* Gives a sample of the wrist, in milli-g. False after the last. */
static inline bool walk_sample(uint32_t index, int16_t xyz[3]) {
    if (index >= 1450) return false;
    int32_t ms = index >= 50 && index < 1400 ? 40 * ((int32_t)index - 50) : 0;
    int32_t noise = (int32_t)(index * index % 7) - 2;
    xyz[0] = (int16_t)(600 + wave(ms, 1080, 170) + wave(ms, 540, 150) + noise);
    xyz[1] = (int16_t)(wave(ms, 1080, 60) - noise);
    xyz[2] = (int16_t)(800 + wave(ms, 540, 200) + noise);
    return true;
}
