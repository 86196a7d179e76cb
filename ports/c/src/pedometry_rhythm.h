/* Counts steps from an accelerometer. This is pedometry's Rhythm detector, in C99.
 *
 *     static rhythm_t counter;
 *
 *     rhythm_init(&counter, RHYTHM_WRIST, 25000);    once, for 25 Hz
 *     rhythm_update(&counter, x, y, z);              for each sample, in milli-g
 *     rhythm_steps(&counter);                        at any time
 *
 * All state is in the rhythm_t, so counters are independent. Calls on one must not overlap.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0 */
#ifndef PEDOMETRY_RHYTHM_H
#define PEDOMETRY_RHYTHM_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One step counter. It may be copied, and needs no cleaning up. */
typedef struct rhythm rhythm_t;

/* Where the sensor is worn. Each is a set of weights, and a linker that drops unused sections keeps
 * only those that you name. */
typedef struct rhythm_placement rhythm_placement_t;
extern const rhythm_placement_t rhythm_wrist, rhythm_body, rhythm_leg;
#define RHYTHM_WRIST (&rhythm_wrist)
/* At the waist, on the torso or upper arm, or in a pocket, bag or hand. */
#define RHYTHM_BODY (&rhythm_body)
/* On one leg: at the knee or the ankle, or on the foot. */
#define RHYTHM_LEG (&rhythm_leg)

/* A call that returns an error has changed nothing. */
typedef enum {
    RHYTHM_OK = 0,
    /* A pointer was null. */
    RHYTHM_ERROR_NULL = -1,
    /* The rate was not from 10 to 400 Hz. */
    RHYTHM_ERROR_RATE = -2,
    /* The counter is all zeros, as a static one is until rhythm_init succeeds. */
    RHYTHM_ERROR_NOT_SET_UP = -3
} rhythm_status_t;

typedef enum { RHYTHM_IDLE, RHYTHM_WALKING, RHYTHM_RUNNING } rhythm_gait_t;

/* For rhythm_gap, when you cannot tell how many samples were lost. */
#define RHYTHM_GAP_UNKNOWN UINT32_C(0xffffffff)

/* Sets a counter up, at zero steps. The rate is in thousandths of a hertz, so 25000 is 25 Hz. Any
 * from 10 to 400 Hz will do, but more than 25 Hz gains nothing. */
rhythm_status_t rhythm_init(rhythm_t *self, const rhythm_placement_t *placement,
                            uint32_t millihertz);

/* Takes the next sample, in milli-g with gravity included. The sensor may face any way. A lone
 * sample that is all zeros, or beyond 8 g, is skipped as a bad read. */
rhythm_status_t rhythm_update(rhythm_t *self, int16_t x, int16_t y, int16_t z);

/* Reports that so many samples were lost, such as 1 for a failed read. A walk outlasts a gap of up
 * to 4 s. A longer one ends it, as rhythm_flush does. */
rhythm_status_t rhythm_gap(rhythm_t *self, uint32_t samples);

/* Ends the walk, and counts any held-back steps that deserve it. Call it at the end of a recording,
 * or before you turn the sensor off. More samples may follow. */
rhythm_status_t rhythm_flush(rhythm_t *self);

/* The next three give 0, or RHYTHM_IDLE, for a counter that is null or not set up. */

/* The steps since rhythm_init, counting both feet. The first few of a walk are held back, and come
 * together once they prove to be one: usually within 5 s, or about 10 s for a slow one. */
uint32_t rhythm_steps(const rhythm_t *self);

/* What the wearer is doing now. It is RHYTHM_IDLE until a walk has proved to be one, and again
 * about 2.5 s after the last step. */
rhythm_gait_t rhythm_gait(const rhythm_t *self);

/* Steps a minute, or 0 while the gait is RHYTHM_IDLE. */
uint16_t rhythm_cadence(const rhythm_t *self);

/* The rest is private. It is here so that you can declare a rhythm_t, and pedometry_rhythm.c
 * explains its terms. */

enum {
    RHYTHM_FRAMES = 56,
    RHYTHM_INTERVALS = 7,
    RHYTHM_SCREEN_MEANS = 6,
    RHYTHM_JUDGE_MEANS = 10
};

struct rhythm_resampler {
    int32_t sum[3]; /* of each sample times its share of the tick in progress */
    int32_t room;   /* the time left in that tick */
    int32_t period; /* the length of a sample */
    int32_t span;   /* the time that the next sample stands for: its own, and any just lost */
    int32_t lost;   /* samples lost since the last one */
};

struct rhythm_picker {
    uint8_t peak_age;    /* ticks since the one before the highest output; 0 in a trough */
    int16_t trough;      /* the lowest output before this peak */
    int16_t rise, fall;  /* the slopes into and out of the highest output */
    int32_t last_change; /* of the magnitude */
    int32_t outputs[2];  /* of the filter, newest first */
    int32_t extreme;     /* the highest output since a trough, or the lowest since a peak */
    int32_t hysteresis;  /* how far beyond the least it must turn back from there */
};

/* Newest first. Zero stands for a beat before the bout. */
struct rhythm_beats {
    int16_t intervals[RHYTHM_INTERVALS]; /* each since the beat before, or since the bout began */
    int16_t swings[3];                   /* each peak's rise from its trough */
    int16_t usual_stride;                /* a running mean of the time that two beats take */
    int16_t strongest; /* the largest swing before the newest, less an eighth for each beat since */
};

/* The networks' running means, with eight bits of fraction. */
struct rhythm_means {
    int16_t screen[RHYTHM_SCREEN_MEANS], judge[RHYTHM_JUDGE_MEANS], context;
};

struct rhythm_ledger {
    bool is_counting; /* whether steps count as they come */
    bool runs;
    uint8_t coasting; /* how many more beats may be taken for a step each, with no look at them */
    uint8_t blurred;  /* how many more verdicts have a gap in their window */
    int32_t held;     /* steps that await the evidence */
    int32_t ending;   /* the share of them that gets credit if the walk ends here */
    int32_t fraction; /* the part of a step left from the last credit, and any steps in gaps */
    int32_t step_ms;
    int32_t spare_ms; /* time that has passed, less the least that the credited steps can take */
};

struct rhythm_bout {
    uint8_t ticks;     /* since the last peak was confirmed */
    int16_t last_age;  /* that peak's age then */
    int32_t magnitude; /* of the last tick */
    int32_t bounce;    /* the magnitude less its running mean */
    struct rhythm_picker picker;
    struct rhythm_ledger ledger;
    struct rhythm_beats beats;
    struct rhythm_means means;
};

/* A ring in which time runs backwards. */
struct rhythm_waveform {
    uint8_t newest;
    uint8_t frames[RHYTHM_FRAMES][4];
};

struct rhythm {
    uint8_t phase;
    int16_t posture[3]; /* the last tick, while at rest */
    const rhythm_placement_t *placement;
    uint32_t steps;
    struct rhythm_resampler resampler;
    struct rhythm_bout bout;
    struct rhythm_waveform waveform;
};

#ifdef __cplusplus
}
#endif

#endif
