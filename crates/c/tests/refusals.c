/* A bad call gets its error, and changes nothing. */
#include "support.h"

/* All that a call could change. */
static struct {
    pedometry_history_t history;
    pedometry_clock_t clock;
    pedometry_rsc_t service;
    pedometry_sleep_t sleep;
    union {
        uint32_t number;
        pedometry_totals_t totals;
        pedometry_pace_t pace;
        pedometry_wearer_t wearer;
        pedometry_day_t day;
        pedometry_energy_t energy;
        pedometry_walk_t walk;
        pedometry_tally_t tallies[24];
        pedometry_interval_t interval;
        uint8_t bytes[PEDOMETRY_HISTORY_SNAPSHOT_LEN];
    } out;
    size_t count;
} all;

static pedometry_history_t *const history = &all.history;
static pedometry_t *const pedometer = &all.history.pedometer;
static const int16_t xyz[3] = {0, 0, 1000};
static const pedometry_tally_t tally = {1, 1, 1};
static const uint8_t request[] = {1, 9, 0, 0, 0};
static uint8_t snapshot[PEDOMETRY_SNAPSHOT_LEN];

static uint8_t before[sizeof all];

#define REFUSED(status, call) \
    do { \
        memcpy(before, &all, sizeof all); \
        GIVES(status, call); \
        CHECK(memcmp(before, &all, sizeof all) == 0); \
    } while (0)

static void history_calls(pedometry_status_t error, pedometry_history_t *bad) {
    REFUSED(error, pedometry_history_set_time(bad, 1767258000, 0));
    REFUSED(error, pedometry_history_reset_trip(bad));
    REFUSED(error, pedometry_history_mark_synced(bad, &tally));
    REFUSED(error, pedometry_history_write_back(bad, 1, &tally));
    REFUSED(error, pedometry_history_snapshot(bad, all.out.bytes, sizeof all.out.bytes, &all.count));
    REFUSED(error, pedometry_history_day(bad, 0, &all.out.day));
    REFUSED(error, pedometry_history_day_energy(bad, 0, &all.out.energy));
    REFUSED(error, pedometry_history_interval_energy(bad, 0, &all.out.energy));
    REFUSED(error, pedometry_history_take_goal(bad, 1, &all.out.number));
    REFUSED(error, pedometry_history_take_day_turn(bad, &all.out.number));
    REFUSED(error, pedometry_history_last_walk(bad, &all.out.walk));
    REFUSED(error, pedometry_history_lower_day(bad, 0, 0));
    REFUSED(error, pedometry_history_set_settings(bad, request, sizeof request));
    REFUSED(error, pedometry_history_settings(bad, all.out.bytes, sizeof all.out.bytes, &all.count));
    REFUSED(error, pedometry_history_hours(bad, all.out.tallies, 24));
    REFUSED(error, pedometry_history_tally(bad, PEDOMETRY_TRIP, all.out.tallies));
    REFUSED(error, pedometry_history_intervals(bad, PEDOMETRY_COUNTED, 0, &all.out.interval, 1, &all.count));
}

static void bad_pedometer(pedometry_status_t error, void *bad) {
    REFUSED(error, pedometry_set_scale(bad, 4096, 1));
    REFUSED(error, pedometry_set_range(bad, 4));
    REFUSED(error, pedometry_set_rate(bad, RATE));
    REFUSED(error, pedometry_update(bad, 0, 0, 1000));
    REFUSED(error, pedometry_feed(bad, xyz, 1));
    REFUSED(error, pedometry_feed_gyro(bad, xyz, 1));
    REFUSED(error, pedometry_update_at(bad, &all.clock, 0, 0, 0, 1000));
    REFUSED(error, pedometry_feed_at(bad, &all.clock, 0, xyz, 1));
    REFUSED(error, pedometry_gap(bad, 1));
    REFUSED(error, pedometry_slept(bad, 1));
    REFUSED(error, pedometry_set_paused(bad, 1));
    REFUSED(error, pedometry_sleep_observe(bad, &all.sleep, xyz, 1, &all.out.number));
    REFUSED(error, pedometry_sleep_end(bad, &all.sleep, 9000, 0));
    REFUSED(error, pedometry_flush(bad));
    REFUSED(error, pedometry_steps(bad, &all.out.number));
    REFUSED(error, pedometry_totals(bad, PEDOMETRY_CURRENT, &all.out.totals));
    REFUSED(error, pedometry_energy(bad, PEDOMETRY_CURRENT, &all.out.energy));
    REFUSED(error, pedometry_roll_over(bad));
    REFUSED(error, pedometry_pace(bad, &all.out.pace));
    REFUSED(error, pedometry_health(bad, &all.out.number));
    REFUSED(error, pedometry_clear_health(bad));
    REFUSED(error, pedometry_wearer(bad, &all.out.wearer));
    REFUSED(error, pedometry_set_wearer(bad, &(pedometry_wearer_t){180, 80, 0, 0}));
    REFUSED(error, pedometry_start_calibration(bad));
    REFUSED(error, pedometry_finish_calibration(bad, 1000));
    REFUSED(error, pedometry_rsc_measurement(bad, all.out.bytes, sizeof all.out.bytes));
    REFUSED(error, pedometry_rsc_notification(bad, &all.service, all.out.bytes, sizeof all.out.bytes));
    REFUSED(error, pedometry_rsc_control(bad, &all.service, request, sizeof request, all.out.bytes, 3));
    REFUSED(error, pedometry_snapshot(bad, all.out.bytes, sizeof all.out.bytes));
    REFUSED(error, pedometry_restore(bad, snapshot, sizeof snapshot));
    REFUSED(error, pedometry_history_init(bad, 15, 0));
    history_calls(error, bad);
}

static void bad_clock(pedometry_status_t error, void *bad) {
    REFUSED(error, pedometry_update_at(pedometer, bad, 0, 0, 0, 1000));
    REFUSED(error, pedometry_feed_at(pedometer, bad, 0, xyz, 1));
    REFUSED(error, pedometry_clock_rate(bad, &all.out.number));
}

static void bad_service(pedometry_status_t error, void *bad) {
    REFUSED(error, pedometry_rsc_notification(pedometer, bad, all.out.bytes, sizeof all.out.bytes));
    REFUSED(error, pedometry_rsc_control(pedometer, bad, request, sizeof request, all.out.bytes, 3));
}

static void bad_sleep(pedometry_status_t error, void *bad) {
    REFUSED(error, pedometry_sleep_observe(pedometer, bad, xyz, 1, &all.out.number));
    REFUSED(error, pedometry_sleep_begin(bad, 0, 0));
    REFUSED(error, pedometry_sleep_end(pedometer, bad, 9000, 0));
}

static void bad_set_up(pedometry_status_t error, void *state, uint32_t placement, uint32_t rate) {
    REFUSED(error, pedometry_init(state, placement, rate));
    REFUSED(error, pedometry_init_midpoint(state, placement, rate));
    REFUSED(error, pedometry_init_peak_window(state, placement, rate));
    REFUSED(error, pedometry_init_walk_run(state, placement, rate));
    if (error == PEDOMETRY_ERROR_UNKNOWN_VALUE) return;
    REFUSED(error, pedometry_init_foot_impact(state, rate));
    REFUSED(error, pedometry_init_gyro(state, rate));
    REFUSED(error, pedometry_init_gyro_net(state, rate));
}

static void bad_state(void) {
    void *odd = (char *)&all + 1;
    bad_pedometer(PEDOMETRY_ERROR_NULL, NULL);
    bad_pedometer(PEDOMETRY_ERROR_ALIGNMENT, odd);
    bad_clock(PEDOMETRY_ERROR_NULL, NULL);
    bad_clock(PEDOMETRY_ERROR_ALIGNMENT, odd);
    bad_service(PEDOMETRY_ERROR_NULL, NULL);
    bad_service(PEDOMETRY_ERROR_ALIGNMENT, odd);
    bad_sleep(PEDOMETRY_ERROR_NULL, NULL);
    bad_sleep(PEDOMETRY_ERROR_ALIGNMENT, odd);
    REFUSED(PEDOMETRY_ERROR_NULL, pedometry_sleep_init(NULL));
    REFUSED(PEDOMETRY_ERROR_NULL, pedometry_rsc_init(NULL));
    bad_set_up(PEDOMETRY_ERROR_NULL, NULL, PEDOMETRY_BODY, RATE);
    bad_set_up(PEDOMETRY_ERROR_ALIGNMENT, odd, PEDOMETRY_LEG, RATE);
    REFUSED(PEDOMETRY_ERROR_NULL, pedometry_clock_init(NULL, 1000, 32));
}

static void null_arguments(void) {
    const pedometry_status_t error = PEDOMETRY_ERROR_NULL;
    REFUSED(error, pedometry_feed(pedometer, NULL, 1));
    REFUSED(error, pedometry_feed_at(pedometer, &all.clock, 0, NULL, 1));
    REFUSED(error, pedometry_clock_rate(&all.clock, NULL));
    REFUSED(error, pedometry_sleep_observe(pedometer, &all.sleep, NULL, 1, &all.out.number));
    REFUSED(error, pedometry_sleep_observe(pedometer, &all.sleep, xyz, 1, NULL));
    REFUSED(error, pedometry_steps(pedometer, NULL));
    REFUSED(error, pedometry_totals(pedometer, PEDOMETRY_CURRENT, NULL));
    REFUSED(error, pedometry_energy(pedometer, PEDOMETRY_CURRENT, NULL));
    REFUSED(error, pedometry_pace(pedometer, NULL));
    REFUSED(error, pedometry_health(pedometer, NULL));
    REFUSED(error, pedometry_wearer(pedometer, NULL));
    REFUSED(error, pedometry_set_wearer(pedometer, NULL));
    REFUSED(error, pedometry_rsc_measurement(pedometer, NULL, 100));
    REFUSED(error, pedometry_rsc_notification(pedometer, &all.service, NULL, 100));
    REFUSED(error, pedometry_rsc_control(pedometer, &all.service, NULL, 1, all.out.bytes, 3));
    REFUSED(error, pedometry_rsc_control(pedometer, &all.service, request, sizeof request, NULL, 3));
    REFUSED(error, pedometry_snapshot(pedometer, NULL, 100));
    REFUSED(error, pedometry_restore(pedometer, NULL, 100));
}

static void bad_values(void) {
    static const uint32_t rates[] = {0, 25, 9999, 400001, UINT32_MAX};
    static const pedometry_wearer_t wearers[] = {
        {0, 0, 0, 0}, {251, 70, 0, 0}, {170, 9, 0, 0}, {170, 70, 700, 0}, {170, 70, 99, 900},
        {65536 + 170, 70, 0, 0},
    };
    for (size_t index = 0; index < COUNT_OF(rates); index++) {
        bad_set_up(PEDOMETRY_ERROR_RATE, pedometer, PEDOMETRY_WRIST, rates[index]);
        REFUSED(PEDOMETRY_ERROR_RATE, pedometry_set_rate(pedometer, rates[index]));
    }
    for (size_t index = 0; index < COUNT_OF(wearers); index++) {
        REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_set_wearer(pedometer, &wearers[index]));
    }
    bad_set_up(PEDOMETRY_ERROR_UNKNOWN_VALUE, pedometer, 0, RATE);
    bad_set_up(PEDOMETRY_ERROR_UNKNOWN_VALUE, pedometer, 256 + PEDOMETRY_WRIST, RATE);
    REFUSED(PEDOMETRY_ERROR_UNKNOWN_VALUE, pedometry_totals(pedometer, 3, &all.out.totals));
    REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_set_scale(pedometer, 1000, 0));
    REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_set_scale(pedometer, 100000, 39));
    REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_set_range(pedometer, 0));
    REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_finish_calibration(pedometer, 1));
    REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_clock_init(&all.clock, 1, 32));
    REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_clock_init(&all.clock, 1000, 256 + 16));
    REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_history_init(history, 7, 0));
    REFUSED(PEDOMETRY_ERROR_RANGE, pedometry_history_init(history, 15, 24));
    REFUSED(PEDOMETRY_ERROR_SENSOR, pedometry_feed_gyro(pedometer, xyz, 1));
}

static void bad_buffers(void) {
    uint8_t *bytes = all.out.bytes;
    REFUSED(PEDOMETRY_ERROR_LENGTH, pedometry_feed(pedometer, xyz, SIZE_MAX));
    REFUSED(PEDOMETRY_ERROR_LENGTH, pedometry_rsc_measurement(pedometer, bytes, PEDOMETRY_RSC_MEASUREMENT_LEN - 1));
    REFUSED(PEDOMETRY_ERROR_LENGTH, pedometry_rsc_notification(pedometer, &all.service, bytes, 9));
    REFUSED(PEDOMETRY_ERROR_LENGTH, pedometry_rsc_control(pedometer, &all.service, request, sizeof request, bytes, 2));
    REFUSED(PEDOMETRY_ERROR_LENGTH, pedometry_snapshot(pedometer, bytes, sizeof snapshot - 1));
    REFUSED(PEDOMETRY_ERROR_LENGTH, pedometry_restore(pedometer, snapshot, sizeof snapshot - 1));
    memset(bytes, 0xFF, sizeof snapshot);
    REFUSED(PEDOMETRY_ERROR_ERASED, pedometry_restore(pedometer, bytes, sizeof snapshot));
    memcpy(bytes, snapshot, sizeof snapshot);
    bytes[20] ^= 1;
    REFUSED(PEDOMETRY_ERROR_CORRUPT, pedometry_restore(pedometer, bytes, sizeof snapshot));
}

static void bad_history_arguments(void) {
    const size_t len = sizeof all.out.bytes;
    pedometry_interval_t *interval = &all.out.interval;
    pedometry_status_t error = PEDOMETRY_ERROR_NULL;
    REFUSED(error, pedometry_history_mark_synced(history, NULL));
    REFUSED(error, pedometry_history_write_back(history, 1, NULL));
    REFUSED(error, pedometry_history_snapshot(history, NULL, len, &all.count));
    REFUSED(error, pedometry_history_snapshot(history, all.out.bytes, len, NULL));
    REFUSED(error, pedometry_history_day(history, 0, NULL));
    REFUSED(error, pedometry_history_hours(history, NULL, 24));
    REFUSED(error, pedometry_history_tally(history, PEDOMETRY_TRIP, NULL));
    REFUSED(error, pedometry_history_intervals(history, PEDOMETRY_COUNTED, 0, NULL, 1, &all.count));
    REFUSED(error, pedometry_history_intervals(history, PEDOMETRY_COUNTED, 0, interval, 1, NULL));
    REFUSED(error, pedometry_history_day_energy(history, 0, NULL));
    REFUSED(error, pedometry_history_interval_energy(history, 0, NULL));
    REFUSED(error, pedometry_history_take_goal(history, 1, NULL));
    REFUSED(error, pedometry_history_take_day_turn(history, NULL));
    REFUSED(error, pedometry_history_last_walk(history, NULL));
    REFUSED(error, pedometry_history_set_settings(history, NULL, 1));
    REFUSED(error, pedometry_history_settings(history, NULL, len, &all.count));
    REFUSED(error, pedometry_history_settings(history, all.out.bytes, len, NULL));
    error = PEDOMETRY_ERROR_LENGTH;
    REFUSED(error, pedometry_history_set_settings(history, snapshot, PEDOMETRY_HISTORY_SETTINGS + 1));
    OK(pedometry_history_set_settings(history, request, sizeof request));
    REFUSED(error, pedometry_history_snapshot(history, all.out.bytes, len, &all.count));
    OK(pedometry_history_set_settings(history, NULL, 0));
    REFUSED(error, pedometry_history_snapshot(history, all.out.bytes, len - 1, &all.count));
    REFUSED(error, pedometry_history_hours(history, all.out.tallies, 23));
    REFUSED(error, pedometry_history_intervals(history, PEDOMETRY_COUNTED, 0, interval, 0, &all.count));
    error = PEDOMETRY_ERROR_UNKNOWN_VALUE;
    REFUSED(error, pedometry_history_tally(history, 0, all.out.tallies));
    REFUSED(error, pedometry_history_intervals(history, PEDOMETRY_TRIP, 0, interval, 1, &all.count));
    error = PEDOMETRY_ERROR_RANGE;
    REFUSED(error, pedometry_history_set_time(history, 1767258000, 7));
    REFUSED(error, pedometry_history_set_time(history, 1767258000, 65536));
    REFUSED(error, pedometry_history_day(history, PEDOMETRY_HISTORY_DAYS, &all.out.day));
    REFUSED(error, pedometry_history_write_back(history, PEDOMETRY_HISTORY_DAYS, &tally));
    REFUSED(error, pedometry_history_lower_day(history, PEDOMETRY_HISTORY_DAYS, 0));
    REFUSED(error, pedometry_history_day_energy(history, PEDOMETRY_HISTORY_DAYS, &all.out.energy));

    pedometry_t copy = *pedometer;
    bad_pedometer(PEDOMETRY_ERROR_NOT_SET_UP, &copy);
}

static void bad_calls(void) {
    OK(pedometry_snapshot(pedometer, snapshot, sizeof snapshot));
    bad_state();
    null_arguments();
    bad_values();
    bad_buffers();
}

static void bad_calls_through_a_walk(void) {
    bad_calls();
    OK(pedometry_start_calibration(pedometer));
    for (uint32_t from = 0; from < 500; from += 101) {
        feed_part(pedometer, from, from + 101);
        bad_calls();
    }
    OK(pedometry_slept(pedometer, 250));
    bad_calls();
}

void test_refusals(void) {
    bad_pedometer(PEDOMETRY_ERROR_NOT_SET_UP, pedometer);
    OK(pedometry_init(pedometer, PEDOMETRY_WRIST, RATE));
    bad_clock(PEDOMETRY_ERROR_NOT_SET_UP, &all.clock);
    history_calls(PEDOMETRY_ERROR_NOT_SET_UP, history);
    bad_service(PEDOMETRY_ERROR_NOT_SET_UP, &all.service);
    bad_sleep(PEDOMETRY_ERROR_NOT_SET_UP, &all.sleep);
    OK(pedometry_sleep_init(&all.sleep));
    OK(pedometry_sleep_begin(&all.sleep, 0, 0));
    OK(pedometry_clock_init(&all.clock, 1000, 32));
    OK(pedometry_rsc_init(&all.service));
    bad_calls_through_a_walk();

    OK(pedometry_history_init(history, 15, 0));
    OK(pedometry_history_set_time(history, 1767258000, 0));
    bad_calls_through_a_walk();
    bad_history_arguments();

    OK(pedometry_init_gyro(pedometer, RATE));
    history_calls(PEDOMETRY_ERROR_NOT_SET_UP, history);
    bad_set_up(PEDOMETRY_ERROR_RATE, pedometer, PEDOMETRY_WRIST, 0);
    REFUSED(PEDOMETRY_ERROR_RATE, pedometry_set_rate(pedometer, 0));
    OK(pedometry_slept(pedometer, 250));
    OK(pedometry_set_paused(pedometer, 1));
    REFUSED(PEDOMETRY_ERROR_SENSOR, pedometry_sleep_observe(pedometer, &all.sleep, xyz, 1, &all.out.number));
    REFUSED(PEDOMETRY_ERROR_SENSOR, pedometry_update(pedometer, 0, 0, 1000));
    REFUSED(PEDOMETRY_ERROR_SENSOR, pedometry_feed(pedometer, xyz, 1));
    REFUSED(PEDOMETRY_ERROR_SENSOR, pedometry_update_at(pedometer, &all.clock, 0, 0, 0, 1000));
    REFUSED(PEDOMETRY_ERROR_SENSOR, pedometry_feed_at(pedometer, &all.clock, 0, xyz, 1));
    REFUSED(PEDOMETRY_ERROR_SENSOR, pedometry_history_init(history, 15, 0));

    CHECK(strcmp(pedometry_status_name(PEDOMETRY_ERROR_RATE), "PEDOMETRY_ERROR_RATE") == 0);
    CHECK(strcmp(pedometry_status_name(INT32_MIN), "unknown") == 0);
    for (pedometry_status_t status = PEDOMETRY_OK; status >= PEDOMETRY_ERROR_NEWER; status--) {
        CHECK(strncmp(pedometry_status_name(status), "PEDOMETRY_", 10) == 0);
    }
}
