/* twin.rs: the same work in Rust, on a simulated walk of 100 steps at 25 Hz. */
#include <stdbool.h>
#include <stdint.h>

enum { RHYTHM, MIDPOINT, PEAK_WINDOW, WALK_RUN, FOOT_IMPACT, GYRO, GYRO_NET };

/* Gives a sample, in milli-g or tenths of a degree a second. False after the last. */
bool twin_sample(uint32_t placement, uint32_t index, bool is_gyro, int16_t xyz[3]);
/* Counts the walk, flushes, and gives the snapshot. */
void twin_count(uint32_t detector, uint32_t placement, uint8_t *snapshot);
/* Counts the wrist walk by a 16-bit clock of milliseconds, and gives the snapshot. */
void twin_count_stamped(uint32_t period_ms, uint8_t *snapshot);
/* Opens a snapshot and gives its totals and height. Then saves it with another wearer and walk. */
bool twin_walk_on(uint8_t *snapshot, uint64_t figures[7]);
/* Opens a history's snapshot, and saves it with a walk at `utc_s`. Returns yesterday's steps. */
uint32_t twin_walk_next_day(uint8_t *snapshot, uint32_t utc_s);
