/* The least firmware that counts a walk. Its exit status is the count. */
#include "walk.h"
#include <pedometry.h>

bool read_sensor(int16_t xyz[3]);
uint32_t count_steps(uint32_t rate_millihertz);

__attribute__((noinline)) bool read_sensor(int16_t xyz[3]) {
    static uint32_t next;
    return walk_sample(next++, xyz);
}

#if defined(BASELINE)
uint32_t count_steps(uint32_t rate_millihertz) {
    int16_t xyz[3];
    return rate_millihertz + read_sensor(xyz);
}
#elif defined(INIT) /* Otherwise footprint.rs has it. */
uint32_t count_steps(uint32_t rate_millihertz) {
    static pedometry_history_t history;
    pedometry_t *pedometer = &history.pedometer;
    int16_t xyz[3];
    uint32_t steps = 0;
    if (INIT(pedometer, PEDOMETRY_WRIST, rate_millihertz) != PEDOMETRY_OK) return 0;
#if defined(WITH_HISTORY)
    pedometry_history_init(&history, 15, 0);
#endif
    while (read_sensor(xyz)) pedometry_update(pedometer, xyz[0], xyz[1], xyz[2]);
    pedometry_flush(pedometer);
    pedometry_steps(pedometer, &steps);
    return steps;
}
#endif

int main(void) {
    return (int)count_steps(25000);
}
