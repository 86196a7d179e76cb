/* Rhythm, from a sample to a step:
 *
 *  1. Ticks.     Samples at any rate are averaged into ticks of 80 ms.
 *  2. Waveform.  The last four and a half seconds of ticks are kept.
 *  3. Peaks.     The length of the acceleration is band-passed, and its peaks are found.
 *  4. Beats.     Each peak is a beat: a candidate step. An unbroken run of them is a bout.
 *  5. Features.  A beat is described by its size and timing, and by how the waveform repeats.
 *  6. Networks.  One, the screen, glances at a beat. A larger one, the judge, looks closely.
 *  7. Ledger.    Steps are held back until the judge calls them gait, and are then credited.
 *  8. Bouts.     Each tick and each beat gets as little of that work as it needs.
 *
 * Acceleration is in 1/1024 g. The time between peaks is in eighths of a tick, or in milliseconds
 * where a name ends in _ms. Steps, shares and evidence are in parts of ONE.
 *
 * It counts exactly as Rhythm<I16F16> does in Rust, so every rounding here matters.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0 */
#include "pedometry_rhythm.h"

#include <stddef.h>

/* ---- What is assumed of the machine ---------------------------------------------------------- */

/* An int may have 16 bits, so whatever could need more is an int32_t. The one assumption beyond C99
 * is that >> rounds a negative number down. Where it does not, this does not compile. */
/* cppcheck-suppress shiftNegativeLHS */
typedef char right_shifts_round_down[(-5 >> 1) == -3 && (-INT32_C(5) >> 1) == -3 ? 1 : -1];

/* An AVR copies tables to RAM unless it is told not to, and then reads them in its own way. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define IN_FLASH PROGMEM
#define READ(type, place) \
    ((type)(sizeof(type) == 1 ? pgm_read_byte(&(place)) : pgm_read_word(&(place))))
#else
#define IN_FLASH
#define READ(type, place) (place)
#endif

#include "pedometry_rhythm_weights.h"

/* ---- Arithmetic ------------------------------------------------------------------------------ */

#define ONE_G INT32_C(1024)
/* One step, the whole of a share, or an output of 1.0 from a network. */
#define ONE INT32_C(512)

static int32_t lesser(int32_t a, int32_t b) { return a < b ? a : b; }
static int32_t greater(int32_t a, int32_t b) { return a > b ? a : b; }
static int32_t absolute(int32_t value) { return value < 0 ? -value : value; }
static int32_t squared(int32_t value) { return value * value; }

static int32_t clamp(int32_t value, int32_t low, int32_t high) {
    return greater(low, lesser(value, high));
}

/* A value times a share of ONE. */
static int32_t times(int32_t value, int32_t share) { return (value * share) >> 9; }

/* Of a dividend that is not negative. A divisor that is not positive gives more than any other. */
static int32_t quotient(int32_t dividend, int32_t divisor) {
    return divisor > 0 ? (int32_t)((uint32_t)dividend / (uint32_t)divisor) : INT32_MAX;
}

/* Sixteen times the base-2 logarithm, linear between powers of two. Zero counts as one. */
static int32_t log_of(int32_t value) {
    int32_t result = 48;
    if (value == 0) return 0;
    for (; value >= 128; value >>= 3) result += 48;
    for (; value >= 32; value >>= 1) result += 16;
    for (; value < 16; value <<= 1) result -= 16;
    return result + value;
}

/* The square root, by a straight line between two entries of a table. */
static int32_t root_of(uint32_t square) {
    /* 4096 times the roots of 16 to 64. */
    static const uint16_t roots[49] IN_FLASH = {
        16384, 16888, 17377, 17854, 18317, 18770, 19211, 19643, 20066, 20480, 20885, 21283, 21673,
        22057, 22434, 22805, 23170, 23529, 23883, 24232, 24576, 24914, 25249, 25579, 25905, 26227,
        26545, 26859, 27169, 27476, 27780, 28080, 28377, 28672, 28963, 29251, 29536, 29819, 30099,
        30376, 30651, 30924, 31194, 31461, 31727, 31990, 32251, 32510, 32768};
    int shift = 8;
    if (square == 0) return 0;
    for (; square >> 22 == 0; square <<= 10) shift += 5;
    for (; square >> 30 == 0; square <<= 2) shift++;
    const uint32_t entry = (square >> 26) - 16, part = (square >> 16) & 1023;
    const uint32_t below = READ(uint16_t, roots[entry]), above = READ(uint16_t, roots[entry + 1]);
    const uint32_t root = 1024 * below + (above - below) * part;
    return (int32_t)(((root >> shift) + 1) >> 1);
}

static int32_t dot(const int32_t a[3], const int32_t b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static int32_t length_of(const int32_t vector[3]) { return root_of((uint32_t)dot(vector, vector)); }

static void clear(void *object, size_t size) {
    unsigned char *bytes = (unsigned char *)object;
    while (size > 0) bytes[--size] = 0;
}

/* ---- 1. Ticks --------------------------------------------------------------------------------
 *
 * Each tick is the mean of the input over its length, so no later rule depends on the rate:
 *
 *     tick = sum of (sample x the time that the sample and the tick share) / TICK
 */

/* The length of a tick, in the resampler's own unit of time. */
#define TICK (INT32_C(1) << 15)
#define TICK_MS INT32_C(80)

static int32_t period_at(uint32_t millihertz) {
    const uint32_t period_us = (UINT32_C(1000000000) + millihertz / 2) / millihertz;
    /* period_us x TICK / 80000, to the nearest. */
    return (int32_t)((period_us * 4096 + 5000) / 10000);
}

static int32_t time_to_ms(int32_t time) { return ((time >> 5) * TICK_MS + 512) >> 10; }

/* Times 1.024, by way of 1/65536 g. */
static int32_t from_milli_g(int32_t mg) { return (65 * mg + ((35127 * mg + 32768) >> 16)) >> 6; }

/* Whether a sample is all zeros, or has an axis beyond 8 g. */
static bool is_doubtful(const int32_t sample[3]) {
    for (int axis = 0; axis < 3; axis++) {
        if (sample[axis] < -8 * ONE_G || sample[axis] >= 8 * ONE_G) return true;
    }
    return sample[0] == 0 && sample[1] == 0 && sample[2] == 0;
}

/* Gives the next tick that a sample completes. Call it with that sample until it returns false. */
static bool next_tick(struct rhythm_resampler *resampler, const int32_t sample[3],
                      int32_t tick[3]) {
    const int32_t span = resampler->span, room = resampler->room;
    if (span >= room) {
        for (int axis = 0; axis < 3; axis++) {
            tick[axis] = (resampler->sum[axis] + sample[axis] * room) >> 15;
            resampler->sum[axis] = 0;
        }
        resampler->span = span - room;
        resampler->room = TICK;
        return true;
    }
    if (span > 0) {
        for (int axis = 0; axis < 3; axis++) resampler->sum[axis] += sample[axis] * span;
    }
    resampler->room = room - span;
    resampler->span = resampler->period;
    resampler->lost = 0;
    return false;
}

static void drop_tick_in_progress(struct rhythm_resampler *resampler) {
    clear(resampler->sum, sizeof resampler->sum);
    resampler->room = TICK;
}

/* The longest gap that a walk outlasts: one stride at the slowest pace. */
#define LONGEST_GAP_MS 4000
/* A longer gap could hide a stop. It is closed up whole, and no step is inferred in it. */
#define SHORT_GAP_MS 1100
/* In this long the sensor may have turned over, and a tick that mixed both sides would be a dip. */
#define POSTURE_MS 500
/* So much of a short gap is filled with the sample after it, which keeps the walk's timing. */
#define FILL_MS 200

/* Fills the start of a gap, and closes up the rest. Returns the time that no tick will stand for.
 * `total_ms` is all that has been lost since the last sample. */
static int32_t fill_gap(struct rhythm_resampler *resampler, int32_t samples, int32_t total_ms) {
    resampler->lost += samples;
    if (total_ms > POSTURE_MS) {
        resampler->span += TICK - resampler->room;
        drop_tick_in_progress(resampler);
    }
    while (samples > 0 && total_ms <= SHORT_GAP_MS && time_to_ms(resampler->span) <= FILL_MS) {
        resampler->span += resampler->period;
        samples--;
    }
    return time_to_ms(samples * resampler->period);
}

/* ---- 2. Waveform -----------------------------------------------------------------------------
 *
 * A frame is one tick in four bytes: the axes in 1/32 g, and then the bounce in 1/64 g. The bounce
 * is the length of the acceleration less its running mean, so it has no gravity in it.
 */

enum { BOUNCE = 3, FRAME_ZERO = 128 };

static void push_frame(struct rhythm_waveform *waveform, const int32_t tick[3], int32_t bounce) {
    waveform->newest = (uint8_t)(waveform->newest > 0 ? waveform->newest - 1 : RHYTHM_FRAMES - 1);
    uint8_t *frame = waveform->frames[waveform->newest];
    frame[0] = (uint8_t)clamp((tick[0] >> 5) + FRAME_ZERO, 0, 255);
    frame[1] = (uint8_t)clamp((tick[1] >> 5) + FRAME_ZERO, 0, 255);
    frame[2] = (uint8_t)clamp((tick[2] >> 5) + FRAME_ZERO, 0, 255);
    frame[BOUNCE] = (uint8_t)clamp((bounce >> 4) + FRAME_ZERO, 0, 255);
}

/* The frame of so many ticks ago, which must be fewer than RHYTHM_FRAMES. */
static const uint8_t *frame_at(const struct rhythm_waveform *waveform, int32_t ago) {
    const int32_t index = waveform->newest + ago;
    return waveform->frames[index < RHYTHM_FRAMES ? index : index - RHYTHM_FRAMES];
}

/* Squared, and of the axes alone. */
static int32_t distance(const uint8_t *a, const uint8_t *b) {
    return squared(a[0] - b[0]) + squared(a[1] - b[1]) + squared(a[2] - b[2]);
}

/* The squared distance that the axes have moved in `lag` ticks, now and two ticks ago. */
static int32_t change_over(const struct rhythm_waveform *waveform, int32_t lag) {
    const int32_t oldest = RHYTHM_FRAMES - 1;
    return distance(frame_at(waveform, 0), frame_at(waveform, lesser(lag, oldest))) +
           distance(frame_at(waveform, 2), frame_at(waveform, lesser(lag + 2, oldest)));
}

/* ---- 3. Peaks -------------------------------------------------------------------------------- */

/* A peak must rise and fall by at least this. */
#define LEAST_TURN 24

struct peak {
    int32_t age;
    int32_t height;
    int32_t swing; /* the rise from the trough before it */
};

/* Takes the magnitude's change since the last tick, through a resonator at 1.75 Hz. That keeps the
 * beat through a weak step, and hardly shifts a walk's peaks. With r = 0.75, w = 2 pi 1.75 / 12.5:
 *
 *     y[n] = (1 - r^2) / 2 (x[n] - x[n-2]) + 2 r cos w y[n-1] - r^2 y[n-2]
 */
static void band_pass(struct rhythm_picker *picker, int32_t change) {
    int32_t *y = picker->outputs;
    const int32_t output = (14 * (change + picker->last_change) + 61 * y[0] - 36 * y[1]) >> 6;
    picker->last_change = change;
    y[1] = y[0];
    y[0] = output;
}

/* Follows the filter's output down to a trough and up to a peak. Returns true when the fall after a
 * peak has confirmed it. */
static bool finds_peak(struct rhythm_picker *picker) {
    const int32_t output = picker->outputs[0], slope = output - picker->outputs[1];
    const int32_t above = output - picker->extreme;
    picker->hysteresis -= picker->hysteresis >> 3;
    const int32_t turn = picker->hysteresis + LEAST_TURN;

    if (picker->peak_age == 0) {
        if (above < 0) picker->extreme = output;
        if (above <= turn) return false;
        picker->trough = (int16_t)picker->extreme;
    } else if (above <= 0) {
        if (picker->peak_age == 1) picker->fall = (int16_t)-slope;
        picker->peak_age++;
        return -above > turn;
    }
    picker->extreme = output;
    picker->rise = (int16_t)slope;
    picker->peak_age = 1;
    return false;
}

/* Takes the confirmed peak, and begins to look for a trough. A parabola through the three outputs
 * around the highest dates the peak between ticks:
 *
 *     age = peak_age - 1.5 + fall / (rise + fall)
 */
static struct peak take_peak(struct rhythm_picker *picker) {
    const int32_t rise = picker->rise, fall = picker->fall;
    struct peak peak;
    peak.age = 8 * picker->peak_age - 12 + lesser(quotient(8 * fall, rise + fall), 7);
    peak.height = picker->extreme;
    peak.swing = picker->extreme - picker->trough;
    picker->extreme = picker->outputs[0];
    picker->peak_age = 0;
    picker->hysteresis = peak.swing >> 2;
    return peak;
}

/* Whether a peak is under way, and not yet confirmed. */
static bool is_cresting(const struct rhythm_picker *picker) {
    return picker->peak_age > 0 && picker->extreme > LEAST_TURN;
}

/* ---- 4. Beats -------------------------------------------------------------------------------- */

static int32_t nearest_ticks(int32_t eighths) { return (eighths + 4) >> 3; }
static int32_t eighths_to_ms(int32_t eighths) { return eighths * (TICK_MS / 8); }

static void push_beat(struct rhythm_beats *beats, int32_t interval, int32_t swing) {
    const int32_t stride = beats->intervals[0] + beats->intervals[1];
    const bool has_usual = beats->intervals[3] != 0;
    beats->usual_stride = (int16_t)(has_usual ? (3 * beats->usual_stride + stride) >> 2 : stride);
    beats->strongest = (int16_t)greater(beats->swings[0], beats->strongest - beats->strongest / 8);
    for (int i = RHYTHM_INTERVALS - 1; i > 0; i--) beats->intervals[i] = beats->intervals[i - 1];
    beats->intervals[0] = (int16_t)interval;
    beats->swings[2] = beats->swings[1];
    beats->swings[1] = beats->swings[0];
    beats->swings[0] = (int16_t)swing;
}

/* Whether the last two beats took the usual time, to within a sixth, and the newest is about as
 * strong as that foot's last. The sensor must also be moving still, by a sixth of that swing in a
 * tick, because the filter rings on for one beat after a dead stop. */
static bool keeps_pace(const struct rhythm_beats *beats, const struct rhythm_waveform *waveform) {
    const int32_t stride = beats->intervals[0] + beats->intervals[1], usual = beats->usual_stride;
    const int32_t swing = beats->swings[0], before = beats->swings[2];
    return 6 * absolute(stride - usual) <= usual && swing <= 2 * before &&
           2 * before <= 3 * swing && change_over(waveform, 1) >= squared(swing >> 2) >> 11;
}

/* ---- 5. Features -----------------------------------------------------------------------------
 *
 * Each is a log_of something, so a difference is a ratio, and 16 more is twice as much. None
 * depends on how the sensor is mounted. The quick features come from the beats and a few frames.
 */

/* The first ROUGH of the quick features say roughly what the deep ones say better. */
enum { QUICK = 12, ROUGH = 2, DEEP = 14 };

/* The squared distance moved in `lag` ticks, over the squared swing. */
static int32_t log_change(const struct rhythm_waveform *waveform, int32_t lag, int32_t log_swing) {
    return log_of(change_over(waveform, lag) + 2) - 2 * log_swing;
}

static void quick_features(const struct rhythm_beats *beats, const struct rhythm_waveform *waveform,
                           int32_t height, int32_t features[QUICK]) {
    const int16_t *intervals = beats->intervals;
    const int32_t interval = log_of(intervals[0]), swing = log_of(beats->swings[0]);
    int32_t duration = 0;
    for (int i = 0; i < RHYTHM_INTERVALS; i++) duration += intervals[i];

    /* Change in the axes since the last beat, and since the one before: gait comes back. */
    features[0] = log_change(waveform, nearest_ticks(intervals[0]), swing);
    features[1] = log_change(waveform, nearest_ticks(intervals[0] + intervals[1]), swing);
    /* Time since the last beat, that over the interval before, and the last beats' whole time. */
    features[2] = interval;
    features[3] = interval - log_of(intervals[1]);
    features[4] = log_of(duration);
    /* The peak's rise, and its height over that: an impact, or the filter ringing on. */
    features[5] = swing;
    features[6] = log_of(greater(height, 1)) - swing;
    /* Its rise over the last two, and over the strongest of late: a step, or a fading echo. */
    features[7] = swing - log_of(beats->swings[1]);
    features[8] = swing - log_of(beats->swings[2]);
    features[9] = swing - log_of(beats->strongest);
    /* Change in a tick, and in more than a stride: a flat foot, and a posture that holds. */
    features[10] = log_change(waveform, 1, swing);
    features[11] = log_change(waveform, 30, swing);
}

/* The deep features describe the window, which is the newest second of frames, and compare it with
 * the seconds before. Its means and deviations are in PARTS of a frame's unit. */
enum { WINDOW = 12, LONGEST_LAG = RHYTHM_FRAMES - WINDOW, PARTS = 4 };
/* Added to sums of squares, so that rounding alone never looks like a pattern. */
enum { MOTION_NOISE = 3 * PARTS * PARTS, BOUNCE_NOISE = 2 * PARTS * PARTS };

/* Logarithms of sums of squares: of the three axes together, and of the bounce. */
struct levels {
    int32_t motion, bounce;
};

struct window {
    const struct rhythm_waveform *waveform;
    struct levels levels;
    int32_t mean[4];         /* of each channel; the axes' is gravity */
    int32_t energy;          /* of the axes' deviations from that */
    int32_t farthest[3];     /* the largest of those deviations */
    int32_t highest, lowest; /* of the bounce's deviations */
};

/* The mean of each channel, over a window's length of frames that ended so many ticks ago. */
static void mean_of(const struct rhythm_waveform *waveform, int32_t ago, int32_t mean[4]) {
    const int32_t share = ((int32_t)PARTS << 16) / WINDOW + 1;
    for (int i = 0; i < 4; i++) mean[i] = 0;
    for (int32_t tick = ago; tick < ago + WINDOW; tick++) {
        const uint8_t *frame = frame_at(waveform, tick);
        for (int i = 0; i < 4; i++) mean[i] += frame[i];
    }
    for (int i = 0; i < 4; i++) mean[i] = ((mean[i] * share) >> 16) - PARTS * FRAME_ZERO;
}

static void deviation_at(const struct window *window, int32_t ago, int32_t deviation[4]) {
    const uint8_t *frame = frame_at(window->waveform, ago);
    for (int i = 0; i < 4; i++) deviation[i] = PARTS * (frame[i] - FRAME_ZERO) - window->mean[i];
}

static void describe_window(const struct rhythm_waveform *waveform, struct window *window) {
    int32_t largest = 0, bounce_energy = 0;
    clear(window, sizeof *window);
    window->waveform = waveform;
    mean_of(waveform, 0, window->mean);
    for (int32_t ago = 0; ago < WINDOW; ago++) {
        int32_t deviation[4];
        deviation_at(window, ago, deviation);
        const int32_t square = dot(deviation, deviation), bounce = deviation[BOUNCE];
        window->energy += square;
        if (square > largest) {
            largest = square;
            for (int axis = 0; axis < 3; axis++) window->farthest[axis] = deviation[axis];
        }
        bounce_energy += squared(bounce);
        window->highest = greater(window->highest, bounce);
        window->lowest = lesser(window->lowest, bounce);
    }
    window->levels.motion = log_of(window->energy + MOTION_NOISE);
    window->levels.bounce = log_of(bounce_energy + BOUNCE_NOISE);
}

/* The window's energy along a direction, over its energy across it. */
static int32_t alignment(const struct window *window, const int32_t direction[3]) {
    const int32_t scale = lesser(quotient(INT32_C(1) << 16, length_of(direction)), 16383);
    const int32_t least = MOTION_NOISE + (window->energy >> 5);
    int32_t unit[3], along = 0; /* The unit vector is 256 long. */
    for (int axis = 0; axis < 3; axis++) unit[axis] = (direction[axis] * scale) >> 8;
    for (int32_t ago = 0; ago < WINDOW; ago++) {
        int32_t deviation[4];
        deviation_at(window, ago, deviation);
        along += squared(dot(deviation, unit) >> 8);
    }
    return log_of(along + least) - log_of(greater(window->energy - along, 0) + least);
}

/* The squared distance that gravity has moved since the window before. */
static int32_t drift(const struct window *window) {
    int32_t moved[4];
    mean_of(window->waveform, WINDOW, moved);
    for (int axis = 0; axis < 3; axis++) moved[axis] -= window->mean[axis];
    return log_of(dot(moved, moved) + PARTS);
}

/* The window's difference from the same stretch `lag` ticks before, over its own energy. The lag is
 * at most LONGEST_LAG. */
static struct levels mismatch_at(const struct window *window, int32_t lag) {
    int32_t motion = 0, bounce = 0;
    struct levels mismatch;
    for (int32_t ago = 0; ago < WINDOW; ago++) {
        const uint8_t *now = frame_at(window->waveform, ago);
        const uint8_t *then = frame_at(window->waveform, ago + lag);
        motion += distance(now, then);
        bounce += squared(now[BOUNCE] - then[BOUNCE]);
    }
    mismatch.motion = log_of(PARTS * PARTS * motion + MOTION_NOISE) - window->levels.motion;
    mismatch.bounce = log_of(PARTS * PARTS * bounce + BOUNCE_NOISE) - window->levels.bounce;
    return mismatch;
}

struct stride {
    struct levels by_beat[2]; /* the mismatch against one beat ago, and two */
    int32_t time, mismatch;   /* of the best match */
};

/* Finds how long the motion takes to repeat. If it repeats, so do its beats, so only the times of
 * earlier beats need trying. */
static void find_stride(const struct window *window, const struct rhythm_beats *beats,
                        struct stride *best) {
    /* No stride is shorter than 7 ticks. A close match ends the search. A lag that reaches back
     * before the bout, or beyond the waveform, has an unknown mismatch. */
    const int32_t shortest = 8 * 7, close = -20, unknown = 24;
    int32_t time = 0, least = INT32_MAX;
    for (int i = 0; i < 2; i++) best->by_beat[i].motion = best->by_beat[i].bounce = unknown;
    best->time = 8 * LONGEST_LAG;
    best->mismatch = unknown;

    for (int i = 0; i + 1 < RHYTHM_INTERVALS && beats->intervals[i + 1] != 0; i++) {
        time += beats->intervals[i];
        if (nearest_ticks(time) > LONGEST_LAG || (i >= 2 && best->mismatch <= close)) break;
        const struct levels mismatch = mismatch_at(window, nearest_ticks(time));
        if (i < 2) best->by_beat[i] = mismatch;
        /* Two strides match as well as one, so length counts against a lag. */
        const int32_t score = mismatch.motion + (time >> 4);
        if (time >= shortest && score < least) {
            least = score;
            best->time = time;
            best->mismatch = mismatch.motion;
        }
    }
}

static void deep_features(const struct rhythm_beats *beats, const struct rhythm_waveform *waveform,
                          int32_t features[DEEP]) {
    struct window window;
    struct stride stride;
    describe_window(waveform, &window);
    find_stride(&window, beats, &stride);
    const struct levels jerk = mismatch_at(&window, 1);
    const struct levels half_stride = mismatch_at(&window, nearest_ticks(stride.time >> 1));

    /* Energy along gravity, and along the largest movement: gait lifts, and a tool keeps a line. */
    features[0] = alignment(&window, window.mean);
    features[1] = alignment(&window, window.farthest);
    /* Energy in the axes over that in the bounce: a hand that turns, or a body that bounces. */
    features[2] = window.levels.motion - window.levels.bounce;
    /* The bounce's peak over its dip: landing on a heel, or dropping a weight. */
    features[3] = log_of(window.highest + 2) - log_of(2 - window.lowest);
    /* Change in a tick, and in a third of a second: vibration, heel strikes, and gait's pace. */
    features[4] = jerk.motion;
    features[5] = jerk.bounce;
    features[6] = mismatch_at(&window, 4).motion;
    /* A change of posture: sitting down, or walking on. */
    features[7] = drift(&window);
    /* Against one beat ago, and two: left and right steps differ in the axes, but bounce alike. */
    features[8] = stride.by_beat[0].motion;
    features[9] = stride.by_beat[0].bounce;
    features[10] = stride.by_beat[1].motion;
    /* Against the stride that matches best: even uneven gait repeats, and a ride does not. */
    features[11] = stride.mismatch;
    /* Against half of that: a stride has two steps in it, and a pedal's turn has one. */
    features[12] = half_stride.motion;
    features[13] = half_stride.bounce;
}

/* Whether under a hundredth of the motion is along gravity. Every step lifts the body, so that is
 * no step, however well it keeps time. */
static bool is_level(const int32_t deep[DEEP]) { return deep[0] < -75; }

/* ---- 6. Networks -----------------------------------------------------------------------------
 *
 * Each has one hidden layer, whose first units are running means, so that it remembers the beats
 * before. Inputs and units are in 1/16 and weights in 1/32, so a sum is in 1/512, which is ONE.
 */

/* Inputs and units are from zero to this. */
#define LARGEST 63

/* The screen's outputs. The first is positive if the beat could be gait, and is worth judging. The
 * last is added to the evidence for the held steps, should the walk end here. */
enum { LOOK, LENIENCY = 3 };
/* The judge's. WALKING is positive if this is gait, surely enough to credit it now, and RUNNING is
 * if it is a run. */
enum { WALKING, RUNNING = 3 };
/* Both networks': how many steps the beat stands for, less one, and the share of the held steps
 * that may still turn out to be real. */
enum { EXCESS = 1, KEEP = 2, OUTPUTS = 4 };

/* The inputs are the quick features, the deep ones, and then the context. The screen reads the
 * quick ones, and the judge reads all but the rough. */
enum { CONTEXT = QUICK + DEEP, INPUTS };
/* The context is a running mean of what became of each beat. The same few beats are likelier to be
 * steps just after a walk than out of rest, and likelier out of rest than in a ride. */
enum { DISMISSED = 0, JUDGED = LARGEST / 2, COUNTED = LARGEST };

typedef char the_weights_fit_the_features
    [SCREEN_INPUTS == QUICK && JUDGE_INPUTS == INPUTS - ROUGH ? 1 : -1];

/* input = (feature - 4 zero) x gain / 16 */
static void to_inputs(const int32_t *features, const int8_t (*scales)[2], uint8_t *inputs,
                      int count) {
    for (int i = 0; i < count; i++) {
        const int32_t zero = READ(int8_t, scales[i][0]), gain = READ(int8_t, scales[i][1]);
        inputs[i] = (uint8_t)clamp(((features[i] - 4 * zero) * gain) >> 4, 0, LARGEST);
    }
}

/* For each unit, with a row of weights to a unit: sum = bias + sum of (weight x input) */
static void weigh(const uint8_t *inputs, int input_count, const int8_t *weights,
                  const int16_t *biases, int32_t *sums, int unit_count) {
    for (int unit = 0; unit < unit_count; unit++, weights += input_count) {
        int32_t sum = READ(int16_t, biases[unit]);
        for (int i = input_count - 1; i >= 0; i--) sum += inputs[i] * READ(int8_t, weights[i]);
        sums[unit] = sum;
    }
}

/* Moves a running mean 1 / 2^shift of the way to a value. */
static void follow(int16_t *mean, int32_t value, int shift) {
    *mean = (int16_t)(*mean + ((256 * value - *mean) >> shift));
}

static uint8_t rounded(int32_t mean) { return (uint8_t)((mean + 128) >> 8); }

/* Turns sums into the next layer's inputs, and puts running means in the first ones' places. */
static void activate(const int32_t *sums, uint8_t *units, int unit_count, int16_t *means,
                     int mean_count) {
    static const uint8_t shifts[RHYTHM_JUDGE_MEANS] IN_FLASH = {1, 1, 2, 2, 3, 3, 2, 3, 3, 3};
    for (int i = 0; i < unit_count; i++) units[i] = (uint8_t)clamp(sums[i] >> 5, 0, LARGEST);
    for (int i = 0; i < mean_count; i++) {
        follow(&means[i], units[i], READ(uint8_t, shifts[i]));
        units[i] = rounded(means[i]);
    }
}

static void screen(const rhythm_placement_t *model, struct rhythm_means *means,
                   const uint8_t inputs[QUICK], int32_t glance[OUTPUTS]) {
    int32_t sums[SCREEN_UNITS];
    uint8_t units[SCREEN_UNITS];
    weigh(inputs, SCREEN_INPUTS, model->screen, model->screen_biases, sums, SCREEN_UNITS);
    activate(sums, units, SCREEN_UNITS, means->screen, RHYTHM_SCREEN_MEANS);
    weigh(units, SCREEN_UNITS, model->glance, model->glance_biases, glance, OUTPUTS);
}

static void judge(const rhythm_placement_t *model, struct rhythm_means *means,
                  const uint8_t inputs[INPUTS], int32_t verdict[OUTPUTS]) {
    int32_t sums[JUDGE_UNITS];
    uint8_t units[JUDGE_UNITS];
    weigh(inputs + ROUGH, JUDGE_INPUTS, model->judge, model->judge_biases, sums, JUDGE_UNITS);
    activate(sums, units, JUDGE_UNITS, means->judge, RHYTHM_JUDGE_MEANS);
    weigh(units, JUDGE_UNITS, model->verdict, model->verdict_biases, verdict, OUTPUTS);
}

/* ---- 7. Ledger ------------------------------------------------------------------------------- */

/* The most steps that can wait for a verdict, and that gaps can add to one credit. */
#define MOST_HELD (20 * ONE)
#define MOST_UNSEEN (6 * ONE)
/* No more than five steps a second are ever credited. */
#define FASTEST_STEP_MS 200
#define SLOWEST_STEP_MS 2400

/* Keeps a share of the held steps, and returns the steps that the beat stands for. An excess within
 * a quarter counts as none, so that a clean walk gathers no error. */
static int32_t revise(struct rhythm_ledger *ledger, const int32_t outputs[OUTPUTS]) {
    const int32_t excess = outputs[EXCESS] - clamp(outputs[EXCESS], -ONE / 4, ONE / 4);
    ledger->held = times(ledger->held, clamp(outputs[KEEP], 0, ONE));
    if (ledger->blurred > 0) ledger->blurred--;
    return clamp(ONE + excess, 0, 2 * ONE);
}

/* Books a beat that is not worth judging, and returns the steps that it may yet stand for. After
 * one that is far from gait, the next goes without a glance. */
static int32_t book_glance(struct rhythm_ledger *ledger, const int32_t glance[OUTPUTS]) {
    ledger->coasting = glance[LOOK] < -ONE ? 1 : 0;
    return revise(ledger, glance);
}

/* Books a verdict, and returns the steps that the beat stands for. */
static int32_t book_verdict(struct rhythm_ledger *ledger, const int32_t verdict[OUTPUTS],
                            int32_t leniency, int32_t stickiness) {
    /* A gap makes smooth motion look like heel strikes, so it then takes more to start counting. */
    const int32_t margin = ledger->blurred > 0 ? ONE / 5 : 0;
    const int32_t evidence = verdict[WALKING] + (ledger->is_counting ? stickiness : -margin);
    const int32_t steps = revise(ledger, verdict);
    ledger->is_counting = evidence > 0;
    ledger->runs = verdict[RUNNING] > 0;
    /* A doubtful walk gets part of its steps, so that no count hangs on one sample. */
    const int32_t share = ONE / 2 + verdict[WALKING] + leniency - margin;
    ledger->ending = ledger->is_counting ? ONE : clamp(share, 0, ONE);
    /* In a sure walk, beats that keep the pace need no verdict for a while. */
    const bool is_sure = evidence > 3 * ONE / 2 && steps == ONE && absolute(verdict[RUNNING]) > ONE;
    ledger->coasting = is_sure ? 63 : 0;
    return steps;
}

/* Holds steps that came `interval_ms` after the last beat, and learns the time of a step. */
static void hold(struct rhythm_ledger *ledger, int32_t steps, int32_t interval_ms) {
    int32_t step_ms = ledger->step_ms;
    if (ledger->held > 0) {
        /* The mean over the held steps. A beat that makes up for a missed start took the time of
         * one step, not two. */
        const int32_t between = greater(ledger->held - ONE, ONE / 4);
        step_ms = quotient(between * step_ms + interval_ms * ONE, between + lesser(steps, ONE));
    } else {
        step_ms += (interval_ms - times(step_ms, steps)) >> 2;
    }
    ledger->step_ms = clamp(step_ms, FASTEST_STEP_MS, SLOWEST_STEP_MS);
    ledger->held = lesser(ledger->held + steps, MOST_HELD);
    ledger->spare_ms =
        lesser(ledger->spare_ms + interval_ms, times(FASTEST_STEP_MS, MOST_HELD + ONE));
}

/* Credits so many of the held steps, and returns the whole steps that this makes. */
static uint32_t credit(struct rhythm_ledger *ledger, int32_t steps) {
    const int32_t due = ledger->fraction + steps;
    int32_t count = due / ONE;
    ledger->held -= steps;
    ledger->fraction = due % ONE;
    while (count * FASTEST_STEP_MS > ledger->spare_ms) count--;
    ledger->spare_ms -= count * FASTEST_STEP_MS;
    return (uint32_t)count;
}

/* Ends a walk, and credits what the last verdict allowed. */
static uint32_t settle(struct rhythm_ledger *ledger) {
    const int32_t share = ledger->ending;
    ledger->ending = 0;
    return share > 0 ? credit(ledger, times(ledger->held, share)) : 0;
}

/* Books a gap that began `elapsed_ms` after the last beat. A walk is taken to keep its pace through
 * the part that was closed up, but those steps count only if another follows. */
static void book_gap(struct rhythm_ledger *ledger, int32_t total_ms, int32_t closed_ms,
                     int32_t elapsed_ms) {
    const bool is_walking = ledger->is_counting && 2 * elapsed_ms < 5 * ledger->step_ms;
    ledger->blurred = 3;
    if (is_walking && total_ms <= SHORT_GAP_MS) {
        /* A beat outlives the loss of 60 ms. */
        const int32_t unseen = quotient(greater(closed_ms - 60, 0) * ONE, ledger->step_ms);
        ledger->fraction = lesser(ledger->fraction + unseen, MOST_UNSEEN);
        ledger->spare_ms = lesser(ledger->spare_ms + closed_ms, UINT16_MAX);
    }
}

/* ---- 8. Bouts -------------------------------------------------------------------------------- */

enum { UNSTARTED, RESTING, MOVING };

/* A magnitude that no gait holds for a tick. Filtering it would ring for seconds. */
#define WILD (12 * ONE_G)
/* This many ticks without a peak end a bout: a stride at 30 steps a minute, and a little more. */
#define SILENT_TICKS 52

/* In eighths of a tick. */
static int32_t since_last_peak(const struct rhythm_bout *bout) {
    return 8 * bout->ticks + bout->last_age;
}

/* Whether a tick is 1/32 g or more from the last. */
static bool is_jolt(const int16_t posture[3], const int32_t tick[3]) {
    int32_t square = 0;
    /* Halved, the largest change still has a square. */
    for (int axis = 0; axis < 3; axis++) square += squared((tick[axis] - posture[axis]) >> 1);
    return square >= squared(ONE_G / 64);
}

static void begin_bout(rhythm_t *self, const int32_t tick[3]) {
    struct rhythm_bout *bout = &self->bout;
    self->phase = MOVING;
    clear(bout, sizeof *bout);
    bout->magnitude = length_of(tick);
    bout->means.context = 256 * JUDGED;
    bout->ledger.fraction = ONE / 2;
    bout->ledger.step_ms = 500;
    /* The waveform starts as if this posture had always been held. */
    for (int i = 0; i < RHYTHM_FRAMES; i++) push_frame(&self->waveform, tick, 0);
}

static void end_bout(rhythm_t *self) {
    struct rhythm_ledger *ledger = &self->bout.ledger;
    const int32_t elapsed_ms = eighths_to_ms(since_last_peak(&self->bout));
    /* No step has followed those that fell in a gap. */
    ledger->fraction = lesser(ledger->fraction, ONE - 1);
    const bool has_last_step =
        is_cresting(&self->bout.picker) && 2 * elapsed_ms <= 3 * ledger->step_ms;
    if (has_last_step) hold(ledger, ONE, elapsed_ms);
    self->steps += settle(ledger);
    self->phase = UNSTARTED;
}

/* Asks the networks how many steps the newest beat stands for. */
static int32_t consider(rhythm_t *self, int32_t height) {
    struct rhythm_bout *bout = &self->bout;
    struct rhythm_ledger *ledger = &bout->ledger;
    const rhythm_placement_t *model = self->placement;
    int32_t features[DEEP], glance[OUTPUTS], verdict[OUTPUTS];
    uint8_t inputs[INPUTS];

    quick_features(&bout->beats, &self->waveform, height, features);
    to_inputs(features, model->scales, inputs, QUICK);
    screen(model, &bout->means, inputs, glance);
    const int32_t fate = ledger->is_counting ? COUNTED : glance[LOOK] > 0 ? JUDGED : DISMISSED;
    follow(&bout->means.context, fate, 3);
    if (fate == DISMISSED) {
        self->steps += settle(ledger);
        return book_glance(ledger, glance);
    }

    deep_features(&bout->beats, &self->waveform, features);
    if (is_level(features)) return 0;
    to_inputs(features, model->scales + QUICK, inputs + QUICK, DEEP);
    inputs[CONTEXT] = rounded(bout->means.context);
    judge(model, &bout->means, inputs, verdict);
    return book_verdict(ledger, verdict, glance[LENIENCY], READ(int16_t, model->stickiness));
}

static void take_beat(rhythm_t *self) {
    struct rhythm_bout *bout = &self->bout;
    struct rhythm_ledger *ledger = &bout->ledger;
    const struct peak peak = take_peak(&bout->picker);
    const int32_t interval = greater(since_last_peak(bout) - peak.age, 1);
    bout->ticks = 0;
    bout->last_age = (int16_t)peak.age;
    push_beat(&bout->beats, interval, peak.swing);

    /* A beat that nothing looks at is one step. So are a bout's first two, which have too little
     * before them to be described. */
    int32_t steps = ONE;
    if (bout->beats.intervals[2] != 0) {
        const bool coasts = ledger->coasting > 0 &&
                            (!ledger->is_counting || keeps_pace(&bout->beats, &self->waveform));
        if (coasts) {
            ledger->coasting--;
        } else {
            steps = consider(self, peak.height);
        }
    }
    hold(ledger, steps, eighths_to_ms(interval));
    if (ledger->is_counting) self->steps += credit(ledger, ledger->held);
}

static void continue_bout(rhythm_t *self, const int32_t tick[3]) {
    struct rhythm_bout *bout = &self->bout;
    const int32_t magnitude = length_of(tick), change = magnitude - bout->magnitude;
    if (magnitude >= WILD || bout->magnitude >= WILD || bout->ticks >= SILENT_TICKS) {
        end_bout(self);
        return;
    }
    bout->ticks++;
    bout->magnitude = magnitude;
    bout->bounce += change - (bout->bounce >> 4);
    push_frame(&self->waveform, tick, bout->bounce);
    band_pass(&bout->picker, change);
    if (finds_peak(&bout->picker)) take_beat(self);
}

static void take_tick(rhythm_t *self, const int32_t tick[3]) {
    if (self->phase == MOVING) {
        continue_bout(self, tick);
    } else if (self->phase == RESTING && is_jolt(self->posture, tick)) {
        begin_bout(self, tick);
    } else {
        self->phase = RESTING;
        for (int axis = 0; axis < 3; axis++) self->posture[axis] = (int16_t)tick[axis];
    }
}

/* ---- The interface --------------------------------------------------------------------------- */

static rhythm_status_t status_of(const rhythm_t *self) {
    if (!self) return RHYTHM_ERROR_NULL;
    return self->placement ? RHYTHM_OK : RHYTHM_ERROR_NOT_SET_UP;
}

rhythm_status_t rhythm_init(rhythm_t *self, const rhythm_placement_t *placement,
                            uint32_t millihertz) {
    if (!self || !placement) return RHYTHM_ERROR_NULL;
    if (millihertz < 10000 || millihertz > 400000) return RHYTHM_ERROR_RATE;
    clear(self, sizeof *self);
    self->placement = placement;
    self->resampler.period = period_at(millihertz);
    return rhythm_flush(self);
}

rhythm_status_t rhythm_update(rhythm_t *self, int16_t x, int16_t y, int16_t z) {
    if (status_of(self) != RHYTHM_OK) return status_of(self);
    struct rhythm_resampler *resampler = &self->resampler;
    int32_t sample[3] = {from_milli_g(x), from_milli_g(y), from_milli_g(z)}, tick[3];

    if (is_doubtful(sample)) {
        /* Alone it is a bad read, and the next sample stands in for it. Several may be real. */
        if (resampler->lost == 0) {
            resampler->lost = 1;
            resampler->span += resampler->period;
            return RHYTHM_OK;
        }
        for (int i = 0; i < 3; i++) sample[i] = clamp(sample[i], -16 * ONE_G, 16 * ONE_G - 1);
    }
    while (next_tick(resampler, sample, tick)) take_tick(self, tick);
    return RHYTHM_OK;
}

rhythm_status_t rhythm_gap(rhythm_t *self, uint32_t samples) {
    if (status_of(self) != RHYTHM_OK) return status_of(self);
    /* Most gaps of unknown length are overruns of a few samples, so they are closed up. */
    if (samples == 0 || samples == RHYTHM_GAP_UNKNOWN) return RHYTHM_OK;

    /* 2048 samples are too long a gap at any rate, and the limit keeps the product small. */
    struct rhythm_resampler *resampler = &self->resampler;
    const int32_t count = samples < 2048 ? (int32_t)samples : 2048;
    const int32_t total_ms = time_to_ms((resampler->lost + count) * resampler->period);
    if (total_ms > LONGEST_GAP_MS) return rhythm_flush(self);

    const int32_t closed_ms = fill_gap(resampler, count, total_ms);
    if (self->phase == MOVING) {
        const int32_t elapsed_ms = eighths_to_ms(since_last_peak(&self->bout));
        book_gap(&self->bout.ledger, total_ms, closed_ms, elapsed_ms);
    }
    return RHYTHM_OK;
}

rhythm_status_t rhythm_flush(rhythm_t *self) {
    if (status_of(self) != RHYTHM_OK) return status_of(self);
    if (self->phase == MOVING) end_bout(self);
    self->phase = UNSTARTED;
    drop_tick_in_progress(&self->resampler);
    self->resampler.span = self->resampler.period;
    self->resampler.lost = 0;
    return RHYTHM_OK;
}

uint32_t rhythm_steps(const rhythm_t *self) { return self ? self->steps : 0; }

rhythm_gait_t rhythm_gait(const rhythm_t *self) {
    /* From 160 steps a minute it is a run: the judge has seen few walks so fast. */
    const int32_t fastest_walk_ms = 375, idle_after_ms = 2500;
    if (!self || self->phase != MOVING) return RHYTHM_IDLE;
    const struct rhythm_ledger *ledger = &self->bout.ledger;
    if (!ledger->is_counting || TICK_MS * self->bout.ticks > idle_after_ms) return RHYTHM_IDLE;
    return ledger->runs || ledger->step_ms < fastest_walk_ms ? RHYTHM_RUNNING : RHYTHM_WALKING;
}

uint16_t rhythm_cadence(const rhythm_t *self) {
    if (rhythm_gait(self) == RHYTHM_IDLE) return 0;
    const int32_t step_ms = self->bout.ledger.step_ms;
    return (uint16_t)quotient(60000 + step_ms / 2, step_ms);
}
