/*
 * pedometry: step counting for microcontrollers. docs/guides/c.md is the manual.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * State. You own it, as a static or on the stack. The library has no heap, globals or callbacks, so
 * any number of instances can run. Use this header only with the library that it came with, and
 * keep state across firmware updates only as a snapshot.
 *
 * Errors. A call that does not return PEDOMETRY_OK has changed nothing, its outputs included. A
 * pointer that is not null must point to as much as its type and any count say, and no two
 * arguments may overlap. State must be zeroed or set up before any call but its set-up.
 *
 * Interrupts. Every function may be called from one: none blocks, takes a lock or uses the FPU.
 * But calls on one instance must not overlap, unless all take it as const. If an interrupt feeds
 * an instance, mask that interrupt around every other call on it, even pedometry_steps.
 */

#ifndef PEDOMETRY_H
#define PEDOMETRY_H

/* Made by cbindgen from crates/c/src. Do not edit. */

#include <stddef.h>
#include <stdint.h>

/**
 * The size of a `pedometry_t` in bytes, on every target.
 */
#define PEDOMETRY_SIZE 768

/**
 * The size of a `pedometry_clock_t` in bytes, on every target.
 */
#define PEDOMETRY_CLOCK_SIZE 224

/**
 * The size of a `pedometry_history_t` in bytes, on every target.
 */
#define PEDOMETRY_HISTORY_SIZE 3392

/**
 * The alignment of all of this header's state. On 32-bit x86, half of it will do.
 */
#define PEDOMETRY_ALIGN 8

/**
 * How many intervals a history keeps. One with no steps takes no place.
 */
#define PEDOMETRY_HISTORY_INTERVALS 96

/**
 * How many days a history keeps, today included.
 */
#define PEDOMETRY_HISTORY_DAYS 14

/**
 * How many bytes of your own a history has room for.
 */
#define PEDOMETRY_HISTORY_SETTINGS 64

/**
 * For `pedometry_gap`: a loss of unknown length, such as a FIFO overrun.
 */
#define PEDOMETRY_GAP_UNKNOWN 4294967295

/**
 * An activity: no steps for 2.5 s.
 */
#define PEDOMETRY_IDLE 0

/**
 * An activity: walking, stairs included.
 */
#define PEDOMETRY_WALKING 1

/**
 * An activity: running.
 */
#define PEDOMETRY_RUNNING 2

/**
 * No axis changed for 10 s.
 */
#define PEDOMETRY_HEALTH_STUCK (1 << 0)

/**
 * An axis came within 2 % of the sensor's range.
 */
#define PEDOMETRY_HEALTH_CLIPPING (1 << 1)

/**
 * An acceleration fell at once to zero, as a failed read's does.
 */
#define PEDOMETRY_HEALTH_INVALID (1 << 2)

/**
 * Samples were lost.
 */
#define PEDOMETRY_HEALTH_GAP (1 << 3)

/**
 * Gravity is not about 1 g: the scale is wrong, or gravity has been removed.
 */
#define PEDOMETRY_HEALTH_IMPLAUSIBLE (1 << 4)

/**
 * Timestamps show a rate about a quarter or more from the stated one.
 */
#define PEDOMETRY_HEALTH_WRONG_RATE (1 << 5)

/**
 * Timestamps have not changed for 30 s of samples.
 */
#define PEDOMETRY_HEALTH_STOPPED_CLOCK (1 << 6)

/**
 * The bytes that `pedometry_snapshot` writes.
 */
#define PEDOMETRY_SNAPSHOT_LEN 96

/**
 * The RSC Feature characteristic (0x2A54), to be sent as two bytes, little-endian.
 */
#define PEDOMETRY_RSC_FEATURE 7

/**
 * The bytes that `pedometry_rsc_notification` and `pedometry_rsc_measurement` write.
 */
#define PEDOMETRY_RSC_MEASUREMENT_LEN 10

/**
 * The bytes that `pedometry_rsc_control` writes.
 */
#define PEDOMETRY_RSC_ANSWER_LEN 3

/**
 * The buffer that `pedometry_history_snapshot` needs, beyond the length of your settings.
 */
#define PEDOMETRY_HISTORY_SNAPSHOT_LEN 2048

/**
 * `PEDOMETRY_OK`, or a negative `PEDOMETRY_ERROR_` code. A call that fails changes nothing.
 */
typedef int32_t pedometry_status_t;

/**
 * A detector and its totals. Set it up with `pedometry_init`. It may be copied or moved.
 */
typedef struct {
    uint64_t opaque[96];
} pedometry_t;

/**
 * Where the sensor is worn: `PEDOMETRY_WRIST`, `PEDOMETRY_BODY` or `PEDOMETRY_LEG`.
 */
typedef uint32_t pedometry_placement_t;

/**
 * How long the wearer has been still, and when a sleep began, for one pedometer. Set it up with
 * `pedometry_sleep_init`.
 */
typedef struct {
    uint64_t opaque[6];
} pedometry_sleep_t;

/**
 * `PEDOMETRY_CURRENT` or `PEDOMETRY_PREVIOUS`.
 */
typedef uint32_t pedometry_session_t;

/**
 * What one session adds up to.
 */
typedef struct {
    /**
     * Walking steps, counting both feet.
     */
    uint32_t walk_steps;
    /**
     * Running steps.
     */
    uint32_t run_steps;
    /**
     * The sum of the steps' lengths.
     */
    uint64_t distance_mm;
    /**
     * Time spent walking or running.
     */
    uint64_t active_ms;
    /**
     * Time that samples and gaps of known length have covered.
     */
    uint64_t elapsed_ms;
    /**
     * Zhao's estimate of energy, resting included, in calories: thousandths of a kcal. It is too
     * high for walking, so prefer `pedometry_energy`.
     */
    uint64_t energy_cal;
} pedometry_totals_t;

/**
 * The pace of the last few steps. All zero when idle.
 */
typedef struct {
    /**
     * `PEDOMETRY_IDLE`, `PEDOMETRY_WALKING` or `PEDOMETRY_RUNNING`.
     */
    uint32_t activity;
    /**
     * Steps a minute.
     */
    uint32_t cadence_spm;
    /**
     * The length of a step at this cadence.
     */
    uint32_t step_length_mm;
    /**
     * Step length times cadence.
     */
    uint32_t speed_mm_per_s;
} pedometry_pace_t;

/**
 * Who distance and energy are worked out for. Until it is set, 172 cm and 70 kg.
 */
typedef struct {
    /**
     * From 50 to 250.
     */
    uint32_t height_cm;
    /**
     * From 10 to 400.
     */
    uint32_t weight_kg;
    /**
     * The length of a walking step, from 100 to 3000.
     */
    uint32_t walk_step_mm;
    /**
     * The same for running. If both are zero, lengths are estimated from height and cadence.
     */
    uint32_t run_step_mm;
} pedometry_wearer_t;

/**
 * The total distance of Bluetooth's Running Speed and Cadence service, for one pedometer. Set it up
 * with `pedometry_rsc_init`.
 */
typedef struct {
    uint64_t opaque[2];
} pedometry_rsc_t;

/**
 * What timestamps have shown of one sensor's rate and silences. Only `pedometry_update_at` and
 * `pedometry_feed_at` need one. Set it up with `pedometry_clock_init`.
 */
typedef struct {
    uint64_t opaque[28];
} pedometry_clock_t;

/**
 * A pedometer that knows when its steps were taken. Set it up with `pedometry_history_init`.
 * It must stay at that address: a copy gets `PEDOMETRY_ERROR_NOT_SET_UP`.
 */
typedef struct {
    /**
     * Set up, feed and read this as any other.
     */
    pedometry_t pedometer;
    uint64_t opaque[328];
} pedometry_history_t;

/**
 * Steps, with the distance and the time that they took.
 */
typedef struct {
    /**
     * Walking and running steps together.
     */
    uint32_t steps;
    /**
     * The sum of the steps' lengths.
     */
    uint32_t distance_m;
    /**
     * Time spent walking or running.
     */
    uint32_t active_s;
} pedometry_tally_t;

/**
 * One day of a history.
 */
typedef struct {
    /**
     * The local date on which it began, in days since 1970. Zero until the time is set.
     */
    int32_t date;
    /**
     * The most steps in one of its minutes, up to 255.
     */
    uint32_t peak_cadence_spm;
    /**
     * Its steps.
     */
    pedometry_tally_t tally;
} pedometry_day_t;

/**
 * Which of a history's steps are wanted.
 */
typedef uint32_t pedometry_span_t;

/**
 * An interval in which steps were taken.
 */
typedef struct {
    /**
     * When it began, in seconds since 1970 UTC. Zero if its steps still await the time.
     */
    uint32_t start_utc_s;
    /**
     * How far local time was then ahead of UTC.
     */
    int32_t utc_offset_minutes;
    /**
     * The most steps in one of its minutes, up to 255.
     */
    uint32_t peak_cadence_spm;
    /**
     * Its steps.
     */
    pedometry_tally_t tally;
} pedometry_interval_t;

/**
 * A walk or a run: steps with no stop of over a minute.
 */
typedef struct {
    /**
     * When its first step was taken, in seconds since 1970 UTC. Zero until the time is set.
     */
    uint32_t start_utc_s;
    /**
     * The time from its first step to its last, short stops included.
     */
    uint32_t duration_s;
    /**
     * The time since its last step, sleep and time with no power included.
     */
    uint32_t idle_s;
    /**
     * 1 until a minute after its last step, or a flush or a reboot. Then 0.
     */
    uint32_t is_under_way;
    /**
     * Its steps.
     */
    pedometry_tally_t tally;
} pedometry_walk_t;

/**
 * Energy spent, in calories: thousandths of a kcal. It is an estimate, by the equations of the
 * American College of Sports Medicine.
 */
typedef struct {
    /**
     * What the steps cost beyond rest: 0.5 kcal a kilogram for each kilometre walked, and 1 kcal
     * for each kilometre run.
     */
    uint64_t active_cal;
    /**
     * What the time would have cost with no steps: 1 kcal a kilogram for each hour.
     */
    uint64_t resting_cal;
} pedometry_energy_t;

/**
 * How far a sync has come, and where it ends. Set it up with `pedometry_history_begin_sync`.
 * Keep a copy to send a packet again.
 */
typedef struct {
    uint64_t opaque[4];
} pedometry_sync_t;

/**
 * The call succeeded.
 */
#define PEDOMETRY_OK 0

/**
 * A pointer is null.
 */
#define PEDOMETRY_ERROR_NULL -1

/**
 * State is not aligned for its type, as in a packed struct or an array of bytes.
 */
#define PEDOMETRY_ERROR_ALIGNMENT -2

/**
 * State has not been set up.
 */
#define PEDOMETRY_ERROR_NOT_SET_UP -3

/**
 * A placement, a session or a span is none of the values that the function takes.
 */
#define PEDOMETRY_ERROR_UNKNOWN_VALUE -4

/**
 * A buffer is too short, or a count is more than memory can hold.
 */
#define PEDOMETRY_ERROR_LENGTH -5

/**
 * The rate is not from 10 to 400 Hz. It is given in millihertz.
 */
#define PEDOMETRY_ERROR_RATE -6

/**
 * Another number is outside the range that its function states.
 */
#define PEDOMETRY_ERROR_RANGE -7

/**
 * The call is for an accelerometer and the detector for a gyroscope, or the other way round.
 */
#define PEDOMETRY_ERROR_SENSOR -8

/**
 * Saved bytes are all 0xFF or all zero: nothing has been saved.
 */
#define PEDOMETRY_ERROR_ERASED -9

/**
 * Saved bytes are damaged, or are something else.
 */
#define PEDOMETRY_ERROR_CORRUPT -10

/**
 * Saved bytes are in the format of a later release.
 */
#define PEDOMETRY_ERROR_NEWER -11

/**
 * On the wrist.
 */
#define PEDOMETRY_WRIST 1

/**
 * At the waist, on the torso or upper arm, or in a pocket, bag or hand.
 */
#define PEDOMETRY_BODY 2

/**
 * On one leg: at the knee or the ankle, or on the foot.
 */
#define PEDOMETRY_LEG 3

/**
 * The session since the last `pedometry_roll_over`, or since set-up.
 */
#define PEDOMETRY_CURRENT 1

/**
 * The session before the last `pedometry_roll_over`.
 */
#define PEDOMETRY_PREVIOUS 2

/**
 * All that has ever been counted or written back, less `PEDOMETRY_REMOVED`.
 */
#define PEDOMETRY_LIFETIME 1

/**
 * All since `pedometry_history_reset_trip`.
 */
#define PEDOMETRY_TRIP 2

/**
 * All that the detector has counted. It never falls, and a sync brings the phone's sum to it.
 */
#define PEDOMETRY_COUNTED 3

/**
 * All since the place given to `pedometry_history_mark_synced`.
 */
#define PEDOMETRY_UNSYNCED 4

/**
 * Today so far. It reads no record, so it is cheap enough for every wake-up.
 */
#define PEDOMETRY_TODAY 5

/**
 * All that `pedometry_history_lower_day` has ever removed. It never falls.
 */
#define PEDOMETRY_REMOVED 6

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The name of a status, such as "PEDOMETRY_ERROR_RATE", or "unknown". The string is constant.
 */
const char *pedometry_status_name(pedometry_status_t status);

/**
 * What `pedometry_init` calls for `PEDOMETRY_WRIST`.
 */
pedometry_status_t pedometry_init_wrist(pedometry_t *pedometer, uint32_t rate_millihertz);

/**
 * What `pedometry_init` calls for `PEDOMETRY_BODY`.
 */
pedometry_status_t pedometry_init_body(pedometry_t *pedometer, uint32_t rate_millihertz);

/**
 * What `pedometry_init` calls for `PEDOMETRY_LEG`.
 */
pedometry_status_t pedometry_init_leg(pedometry_t *pedometer, uint32_t rate_millihertz);

/**
 * As `pedometry_init`, with the Midpoint detector in its recommended configuration.
 */
pedometry_status_t pedometry_init_midpoint(pedometry_t *pedometer,
                                           pedometry_placement_t placement,
                                           uint32_t rate_millihertz);

/**
 * As `pedometry_init`, with the PeakWindow detector in its recommended configuration.
 */
pedometry_status_t pedometry_init_peak_window(pedometry_t *pedometer,
                                              pedometry_placement_t placement,
                                              uint32_t rate_millihertz);

/**
 * As `pedometry_init`, with the WalkRun detector in its recommended configuration.
 */
pedometry_status_t pedometry_init_walk_run(pedometry_t *pedometer,
                                           pedometry_placement_t placement,
                                           uint32_t rate_millihertz);

/**
 * As `pedometry_init`, with the FootImpact detector, for an accelerometer on one leg.
 */
pedometry_status_t pedometry_init_foot_impact(pedometry_t *pedometer, uint32_t rate_millihertz);

/**
 * As `pedometry_init`, with the ZeroCrossing detector, for a gyroscope on one leg. Feed it by
 * `pedometry_feed_gyro`, in tenths of a degree a second unless you set a scale. It takes no
 * timestamps and no history.
 */
pedometry_status_t pedometry_init_gyro(pedometry_t *pedometer, uint32_t rate_millihertz);

/**
 * As `pedometry_init_gyro`, with the neural gate, which also rejects cycling and rowing.
 */
pedometry_status_t pedometry_init_gyro_net(pedometry_t *pedometer, uint32_t rate_millihertz);

/**
 * Takes later samples as raw counts, of which `counts` make `units` g, or degrees a second.
 * For 4096 counts a g, pass 4096 and 1; for 3.9 mg a count, 10000 and 39.
 *
 * `units` must be at least 1, and `counts` more than `units` and at most 65535.
 */
pedometry_status_t pedometry_set_scale(pedometry_t *pedometer, uint32_t counts, uint32_t units);

/**
 * Gives the sensor's range in g, or degrees a second, so that clipping can be flagged.
 *
 * `range` must be from 1 to 65535.
 */
pedometry_status_t pedometry_set_range(pedometry_t *pedometer, uint32_t range);

/**
 * Changes the rate, without losing a walk in progress.
 */
pedometry_status_t pedometry_set_rate(pedometry_t *pedometer, uint32_t rate_millihertz);

/**
 * Takes one sample of an accelerometer, gravity included: in milli-g unless you set a scale.
 */
pedometry_status_t pedometry_update(pedometry_t *pedometer, int16_t x, int16_t y, int16_t z);

/**
 * Takes `count` samples of an accelerometer, oldest first. `xyz` holds 3 * `count` values: x, y,
 * z, x, y, z and so on. It needs no alignment, and may be null if `count` is zero.
 */
pedometry_status_t pedometry_feed(pedometry_t *pedometer, const int16_t *xyz, size_t count);

/**
 * As `pedometry_feed`, for a gyroscope.
 */
pedometry_status_t pedometry_feed_gyro(pedometry_t *pedometer, const int16_t *xyz, size_t count);

/**
 * Pauses counting, or resumes it if `is_paused` is zero: for a ride, a charger or a vibration motor.
 *
 * Go on feeding. Paused samples pass as time, count no step and raise no health flag. A walk goes
 * on across a pause of up to 4 s. A longer one ends it, and its held-back steps are counted then.
 * A pause is no part of a snapshot, and `pedometry_init` ends it.
 */
pedometry_status_t pedometry_set_paused(pedometry_t *pedometer,
                                        uint32_t is_paused);

/**
 * Reports that `count` samples, or `PEDOMETRY_GAP_UNKNOWN`, were lost before the next one.
 * A walk goes on across up to 4 s, and across a gap of unknown length.
 */
pedometry_status_t pedometry_gap(pedometry_t *pedometer, uint32_t count);

/**
 * Reports that `count` samples went unread on purpose, while the firmware slept until motion.
 * They count as time, and raise no health flag. `pedometry_sleep_end` works `count` out for you.
 *
 * With timestamps, call it before the first samples after the sleep. The stamps then add what
 * `count` is short by, and take back up to 10 s too much.
 */
pedometry_status_t pedometry_slept(pedometry_t *pedometer, uint32_t count);

/**
 * Ends the stream, and counts the held-back steps that deserve it. Call it before power goes off,
 * or after a break that you cannot time. The totals stay, and more samples may follow.
 */
pedometry_status_t pedometry_flush(pedometry_t *pedometer);

/**
 * Sets up for a wearer who is not yet known to be still. `sleep` may hold anything before.
 */
pedometry_status_t pedometry_sleep_init(pedometry_sleep_t *sleep);

/**
 * Takes the samples that you have just fed to `pedometer`, and sets `is_safe` to 1 if the processor
 * can now sleep until motion without losing a step, or else to 0.
 *
 * That is after 6 s in which no step was counted, and no axis moved by more than 63 mg.
 */
pedometry_status_t pedometry_sleep_observe(pedometry_t *pedometer,
                                           pedometry_sleep_t *sleep,
                                           const int16_t *xyz,
                                           size_t count,
                                           uint32_t *is_safe);

/**
 * Notes that the processor goes to sleep at `now_ms`, with `waiting` samples still in the FIFO.
 * The chip must go on measuring. The clock is any that runs during sleep, and it may wrap.
 *
 * A second call, with no samples observed in between, keeps the time of the first.
 */
pedometry_status_t pedometry_sleep_begin(pedometry_sleep_t *sleep,
                                         uint32_t now_ms,
                                         uint32_t waiting);

/**
 * Ends the sleep at `now_ms`, with `waiting` samples in the FIFO, and gives `pedometer` the time
 * before those. Feed them next, and do not report the overrun that the sleep has caused.
 *
 * With no sleep begun, it does nothing. One of more than 24 days is a gap of unknown length.
 */
pedometry_status_t pedometry_sleep_end(pedometry_t *pedometer,
                                       pedometry_sleep_t *sleep,
                                       uint32_t now_ms,
                                       uint32_t waiting);

/**
 * Gives the steps of the current session. A walk's first few are held back, and come together.
 */
pedometry_status_t pedometry_steps(const pedometry_t *pedometer, uint32_t *steps);

/**
 * Gives the totals of a session.
 */
pedometry_status_t pedometry_totals(const pedometry_t *pedometer,
                                    pedometry_session_t session,
                                    pedometry_totals_t *totals);

/**
 * Begins a new session, at midnight or on a reset button. Held-back steps go to the session in
 * which they happened, so the previous one may grow for ten seconds yet.
 */
pedometry_status_t pedometry_roll_over(pedometry_t *pedometer);

/**
 * Gives the activity, cadence, step length and speed.
 */
pedometry_status_t pedometry_pace(const pedometry_t *pedometer, pedometry_pace_t *pace);

/**
 * Gives the `PEDOMETRY_HEALTH_` flags that have risen since they were cleared. Zero is good.
 */
pedometry_status_t pedometry_health(const pedometry_t *pedometer, uint32_t *flags);

/**
 * Lowers the health flags. A fault that persists raises its flag again.
 */
pedometry_status_t pedometry_clear_health(pedometry_t *pedometer);

/**
 * Gives the wearer.
 */
pedometry_status_t pedometry_wearer(const pedometry_t *pedometer, pedometry_wearer_t *wearer);

/**
 * Changes the wearer from now on. A finished calibration is kept unless the height or a step
 * length changes; one in progress is abandoned.
 */
pedometry_status_t pedometry_set_wearer(pedometry_t *pedometer, const pedometry_wearer_t *wearer);

/**
 * Call as the wearer sets off over a known distance. Counting goes on as usual.
 */
pedometry_status_t pedometry_start_calibration(pedometry_t *pedometer);

/**
 * Call when the wearer has stopped, to scale later steps of the gait that covered most of the way.
 *
 * `distance_mm` must have taken 20 steps, and be within a factor of three of the estimate.
 */
pedometry_status_t pedometry_finish_calibration(pedometry_t *pedometer, uint32_t distance_mm);

/**
 * Writes both sessions and the wearer to a buffer of `len` bytes. Any processor and detector can
 * restore them, from C or Rust, in this or any later release. Held-back steps are left out.
 */
pedometry_status_t pedometry_snapshot(const pedometry_t *pedometer, uint8_t *buffer, size_t len);

/**
 * Takes both sessions and the wearer from a snapshot, into a pedometer that has been set up.
 * Bytes after the snapshot are ignored, so a whole flash page will do. A history's pedometer also
 * opens what `pedometry_history_snapshot` wrote, and the history is then replaced too.
 */
pedometry_status_t pedometry_restore(pedometry_t *pedometer, const uint8_t *snapshot, size_t len);

/**
 * Sets up Bluetooth's Running Speed and Cadence service. Its total distance starts as that of the
 * pedometer's two sessions, and runs on through each roll-over until the client sets it.
 */
pedometry_status_t pedometry_rsc_init(pedometry_rsc_t *service);

/**
 * Writes the RSC Measurement characteristic (0x2A53) to a buffer of `len` bytes. Notify it about
 * once a second. Its cadence counts one foot's contacts.
 */
pedometry_status_t pedometry_rsc_notification(const pedometry_t *pedometer,
                                              const pedometry_rsc_t *service,
                                              uint8_t *buffer,
                                              size_t len);

/**
 * Acts on a write to the SC Control Point (0x2A55), and writes the answer to indicate. The one
 * request that it supports sets the total distance. Any other is answered with the reason, and the
 * call still succeeds.
 */
pedometry_status_t pedometry_rsc_control(const pedometry_t *pedometer,
                                         pedometry_rsc_t *service,
                                         const uint8_t *request,
                                         size_t request_len,
                                         uint8_t *answer,
                                         size_t answer_len);

/**
 * As `pedometry_rsc_notification`, but its distance is the current session's, so it falls to zero
 * at `pedometry_roll_over`.
 */
pedometry_status_t pedometry_rsc_measurement(const pedometry_t *pedometer,
                                             uint8_t *buffer,
                                             size_t len);

/**
 * Sets up for timestamps from a counter that ticks `hz` times a second, and wraps at `bits` bits.
 * Of a wider counter, pass the low 32 bits. A silence must be under half of its range.
 *
 * `hz` must be at least 100, and `bits` from 8 to 32 and enough to count a second.
 */
pedometry_status_t pedometry_clock_init(pedometry_clock_t *clock, uint32_t hz, uint32_t bits);

/**
 * As `pedometry_update`, for a sample with a timestamp. Stamps may jitter, repeat or be wild now
 * and then. A silence becomes a gap, unless `pedometry_slept` or `pedometry_gap` has reported it.
 */
pedometry_status_t pedometry_update_at(pedometry_t *pedometer,
                                       pedometry_clock_t *clock,
                                       uint32_t timestamp,
                                       int16_t x,
                                       int16_t y,
                                       int16_t z);

/**
 * As `pedometry_feed`, for samples that were read from a FIFO at `read_time`. One read may be
 * passed in several parts. Stamps and silences are taken as by `pedometry_update_at`.
 */
pedometry_status_t pedometry_feed_at(pedometry_t *pedometer,
                                     pedometry_clock_t *clock,
                                     uint32_t read_time,
                                     const int16_t *xyz,
                                     size_t count);

/**
 * Gives the sensor's true rate by this clock, or zero until the stamps have shown it for 20 s.
 */
pedometry_status_t pedometry_clock_rate(const pedometry_clock_t *clock, uint32_t *rate_millihertz);

/**
 * Starts an empty history on `history->pedometer`, which has been set up for an accelerometer.
 * Setting that up again ends the history. This call takes about 3 KB of stack.
 *
 * `interval_minutes` must divide 60. The day turns at `day_start_hour`, from 0 to 23, local time.
 */
pedometry_status_t pedometry_history_init(pedometry_history_t *history,
                                          uint32_t interval_minutes,
                                          uint32_t day_start_hour);

/**
 * Gives the time, in seconds since 1970 UTC, and how far local time is ahead of UTC. Call it as
 * often as you like, and before a query if no sample has come for a while.
 *
 * `utc_offset_minutes` must be a multiple of 15, within 18 hours.
 */
pedometry_status_t pedometry_history_set_time(pedometry_history_t *history,
                                              uint32_t utc_s,
                                              int32_t utc_offset_minutes);

/**
 * Begins a new `PEDOMETRY_TRIP`.
 */
pedometry_status_t pedometry_history_reset_trip(pedometry_history_t *history);

/**
 * Records that the phone has everything up to `counted`: its sum, or the `PEDOMETRY_COUNTED`
 * tally from when the whole list was read. Call it once the phone has answered.
 * Steps confirmed meanwhile stay new.
 */
pedometry_status_t pedometry_history_mark_synced(pedometry_history_t *history,
                                                 const pedometry_tally_t *counted);

/**
 * Raises a day to a `tally` that was kept elsewhere, as by a phone. No figure is lowered.
 *
 * The time must be set, and `days_ago` be under `PEDOMETRY_HISTORY_DAYS`. The most that a day
 * can be given is 500,000 steps, 500 km and 100,000 s.
 */
pedometry_status_t pedometry_history_write_back(pedometry_history_t *history,
                                                uint32_t days_ago,
                                                const pedometry_tally_t *tally);

/**
 * Lowers a day to its first `steps`, as after a ride that was counted. Zero clears the day.
 * `days_ago` must be under `PEDOMETRY_HISTORY_DAYS`.
 *
 * The later steps leave the day, its hours, its intervals and the lifetime total, and are added to
 * `PEDOMETRY_REMOVED`. No day is raised. The trip and the sessions stay as they are.
 */
pedometry_status_t pedometry_history_lower_day(pedometry_history_t *history,
                                               uint32_t days_ago,
                                               uint32_t steps);

/**
 * Keeps `len` bytes of your own, up to `PEDOMETRY_HISTORY_SETTINGS`. They are part of the snapshot
 * and under its checksum, so no power cut can part them from the steps.
 */
pedometry_status_t pedometry_history_set_settings(pedometry_history_t *history,
                                                  const void *settings,
                                                  size_t len);

/**
 * Copies up to `len` bytes of the settings that were last set or restored, and gives how many it
 * copied. The rest of the buffer is left alone, so fill it with your defaults first.
 *
 * Other firmware may have saved more. Set them again after a restore, and your next snapshot has
 * only yours.
 */
pedometry_status_t pedometry_history_settings(const pedometry_history_t *history,
                                              void *buffer,
                                              size_t len,
                                              size_t *written);

/**
 * Writes the history, its pedometer and its settings, for `pedometry_restore`, and gives the bytes
 * written.
 *
 * `len` must be at least `PEDOMETRY_HISTORY_SNAPSHOT_LEN` and the length of the settings together,
 * however little there is to write yet.
 */
pedometry_status_t pedometry_history_snapshot(const pedometry_history_t *history,
                                              uint8_t *buffer,
                                              size_t len,
                                              size_t *written);

/**
 * Gives today for 0, yesterday for 1, and so on. `days_ago` must be under `PEDOMETRY_HISTORY_DAYS`.
 */
pedometry_status_t pedometry_history_day(const pedometry_history_t *history,
                                         uint32_t days_ago,
                                         pedometry_day_t *day);

/**
 * Gives today by the hour of the local clock, from midnight. `capacity` must be at least 24.
 */
pedometry_status_t pedometry_history_hours(const pedometry_history_t *history,
                                           pedometry_tally_t *hours,
                                           size_t capacity);

/**
 * Gives the sum of a span.
 */
pedometry_status_t pedometry_history_tally(const pedometry_history_t *history,
                                           pedometry_span_t span,
                                           pedometry_tally_t *tally);

/**
 * Gives up to `capacity` of the intervals that are kept, oldest first, after the first `skip`.
 * If `count` comes back as `capacity`, there may be more.
 *
 * `span` must be `PEDOMETRY_COUNTED` for all of them, or `PEDOMETRY_UNSYNCED` for only their new
 * steps, which the phone adds to what it has. `capacity` must be at least 1.
 *
 * The list changes with every step, so `skip` is safe only if nothing is fed between the calls.
 * To send it in packets while counting goes on, use `pedometry_history_begin_sync`.
 */
pedometry_status_t pedometry_history_intervals(const pedometry_history_t *history,
                                               pedometry_span_t span,
                                               size_t skip,
                                               pedometry_interval_t *intervals,
                                               size_t capacity,
                                               size_t *count);

/**
 * Sets `is_reached` to 1 once a day, at the first call that finds today's steps at `goal_steps` or
 * more, and otherwise to 0. A goal of zero is no goal.
 *
 * The report is part of the snapshot. Save after it, and a reboot will not repeat it.
 */
pedometry_status_t pedometry_history_take_goal(pedometry_history_t *history,
                                               uint32_t goal_steps,
                                               uint32_t *is_reached);

/**
 * Sets `has_turned` to 1 if today is another day than at the last call, or than when the snapshot
 * that has been restored since was taken, and otherwise to 0.
 */
pedometry_status_t pedometry_history_take_day_turn(pedometry_history_t *history,
                                                   uint32_t *has_turned);

/**
 * Gives the walk or run that is under way, or else the last one. All zero until there has been one.
 */
pedometry_status_t pedometry_history_last_walk(const pedometry_history_t *history,
                                               pedometry_walk_t *walk);

/**
 * Gives the energy of a session, all of it at the wearer's present weight.
 */
pedometry_status_t pedometry_energy(const pedometry_t *pedometer,
                                    pedometry_session_t session,
                                    pedometry_energy_t *energy);

/**
 * Gives the energy of today so far for 0, yesterday for 1, and so on. `days_ago` must be under
 * `PEDOMETRY_HISTORY_DAYS`. Each step is at the weight that the wearer then had.
 */
pedometry_status_t pedometry_history_day_energy(const pedometry_history_t *history,
                                                uint32_t days_ago,
                                                pedometry_energy_t *energy);

/**
 * Gives the energy of the interval that has this `start_utc_s`: all of it so far, even if a sync
 * has sent some of its steps before. An interval that is not kept has only its resting energy.
 */
pedometry_status_t pedometry_history_interval_energy(const pedometry_history_t *history,
                                                     uint32_t start_utc_s,
                                                     pedometry_energy_t *energy);

/**
 * Begins a sync with a phone that has `phone_sum`: the sum of all the intervals that it has added.
 * The sync ends at what has been counted by now. Save the history before sending anything.
 *
 * `phone_sum` must be at most the `PEDOMETRY_COUNTED` tally.
 */
pedometry_status_t pedometry_history_begin_sync(const pedometry_history_t *history,
                                                const pedometry_tally_t *phone_sum,
                                                pedometry_sync_t *sync);

/**
 * Gives the next interval of a sync, with only the steps that the phone lacks, and the `sum` that
 * the phone will have once it has added them. At the end of the sync, the interval has no steps.
 *
 * Steps whose intervals are no longer kept come as one interval that starts at zero. So do steps
 * that have been removed.
 */
pedometry_status_t pedometry_history_next_interval(const pedometry_history_t *history,
                                                   pedometry_sync_t *sync,
                                                   pedometry_interval_t *interval,
                                                   pedometry_tally_t *sum);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PEDOMETRY_H */


/* What cbindgen cannot write. */
#ifndef PEDOMETRY_INLINE_H
#define PEDOMETRY_INLINE_H

/**
 * Sets up Rhythm, the detector to pick, with totals at zero. `pedometer` may hold anything before.
 * The rate is from 10 to 400 Hz, in millihertz: 25000 for 25 Hz.
 *
 * It is inline so that a constant placement links only its own weights.
 */
static inline pedometry_status_t pedometry_init(pedometry_t *pedometer,
                                                pedometry_placement_t placement,
                                                uint32_t rate_millihertz) {
    switch (placement) {
    case PEDOMETRY_WRIST: return pedometry_init_wrist(pedometer, rate_millihertz);
    case PEDOMETRY_BODY: return pedometry_init_body(pedometer, rate_millihertz);
    case PEDOMETRY_LEG: return pedometry_init_leg(pedometer, rate_millihertz);
    default: return PEDOMETRY_ERROR_UNKNOWN_VALUE;
    }
}

/* These fail to compile if your compiler's layout is not the library's, as under -fpack-struct. */
typedef char pedometry_size_check_t[
    sizeof(pedometry_t) == PEDOMETRY_SIZE && sizeof(pedometry_clock_t) == PEDOMETRY_CLOCK_SIZE &&
    sizeof(pedometry_history_t) == PEDOMETRY_HISTORY_SIZE ? 1 : -1];
#if !defined(__i386__)
struct pedometry_padded {
    char first;
    pedometry_t aligned;
};
typedef char pedometry_alignment_check_t[
    offsetof(struct pedometry_padded, aligned) == PEDOMETRY_ALIGN ? 1 : -1];
#endif

#endif  /* PEDOMETRY_INLINE_H */
