/* The least firmware that counts a walk. Its exit status is the count. */
#include <pedometry.h>

static const int16_t walk[] = {
#include "walk.inc"
};

size_t read_fifo(int16_t xyz[3 * 16]);
uint32_t count_steps(uint32_t rate_millihertz);

size_t read_fifo(int16_t xyz[3 * 16]) {
    static size_t next;
    size_t count = 0;
    for (; count < 16 && next < sizeof walk / sizeof *walk; count++) {
        for (int axis = 0; axis < 3; axis++) *xyz++ = walk[next++];
    }
    return count;
}

/* Otherwise footprint.rs has it. */
#if defined(IN_C)
uint32_t count_steps(uint32_t rate_millihertz) {
    pedometry_t pedometer;
    int16_t xyz[3 * 16];
    size_t count;
    uint32_t steps = 0;
    if (pedometry_init(&pedometer, PEDOMETRY_WRIST, rate_millihertz) != PEDOMETRY_OK) return 0;
    while ((count = read_fifo(xyz))) {
#if defined(BY_SAMPLE)
        for (int16_t *at = xyz; count--; at += 3) pedometry_update(&pedometer, at[0], at[1], at[2]);
#else
        pedometry_feed(&pedometer, xyz, count);
#endif
    }
    pedometry_flush(&pedometer);
    pedometry_steps(&pedometer, &steps);
    return steps;
}
#elif defined(BASELINE)
uint32_t count_steps(uint32_t rate_millihertz) {
    int16_t xyz[3 * 16];
    return rate_millihertz + read_fifo(xyz);
}
#endif

int main(void) {
    return (int)count_steps(25000);
}
