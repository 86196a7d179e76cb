/* Steps by the wall clock. */
#include "support.h"

/* 10:00 on 1 January 2026 in Paris, which is an hour ahead of UTC. */
#define TEN 1767258000u
#define DATE 20454
#define DAY_S 86400u

static pedometry_history_t history;
static pedometry_t *const pedometer = &history.pedometer;

/* Starts again, and returns the steps of one walk at ten. */
static uint32_t walk_at_ten(void) {
    OK(pedometry_init(pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_history_init(&history, 15, 0));
    OK(pedometry_history_set_time(&history, TEN, 60));
    walk(pedometer);
    return steps_of(pedometer);
}

static pedometry_day_t day(uint32_t days_ago) {
    pedometry_day_t found = {0};
    OK(pedometry_history_day(&history, days_ago, &found));
    return found;
}

static pedometry_tally_t tally(pedometry_span_t span) {
    pedometry_tally_t found = {0};
    OK(pedometry_history_tally(&history, span, &found));
    return found;
}

static void days_and_hours(void) {
    pedometry_tally_t hours[24];
    uint32_t steps = walk_at_ten();
    CHECK(day(0).date == DATE && day(0).tally.steps == steps);
    NEAR(day(0).peak_cadence_spm, steps, 5);
    NEAR(day(0).tally.distance_m, totals_of(pedometer).distance_mm / 1000, 1);
    NEAR(day(0).tally.active_s, totals_of(pedometer).active_ms / 1000, 1);
    OK(pedometry_history_hours(&history, hours, COUNT_OF(hours)));
    for (int hour = 0; hour < 24; hour++) CHECK(hours[hour].steps == (hour == 10 ? steps : 0));

    OK(pedometry_roll_over(pedometer));
    OK(pedometry_history_reset_trip(&history));
    OK(pedometry_history_set_time(&history, TEN + DAY_S, 60));
    walk(pedometer);
    OK(pedometry_history_write_back(&history, 2, &(pedometry_tally_t){5000, 3500, 2700}));
    CHECK(steps_of(pedometer) == steps && day(0).tally.steps == steps && day(1).tally.steps == steps);
    CHECK(day(2).tally.distance_m == 3500 && day(PEDOMETRY_HISTORY_DAYS - 1).tally.steps == 0);
    CHECK(tally(PEDOMETRY_TRIP).steps == steps && tally(PEDOMETRY_COUNTED).steps == 2 * steps);
    CHECK(tally(PEDOMETRY_LIFETIME).steps == 2 * steps + 5000);
}

static void intervals_and_a_sync(void) {
    pedometry_interval_t page[2];
    size_t count;
    uint32_t steps = walk_at_ten();
    pedometry_tally_t sent = tally(PEDOMETRY_COUNTED);
    for (uint32_t hour = 1; hour <= 2; hour++) {
        OK(pedometry_history_set_time(&history, TEN + 3600 * hour, 60));
        walk(pedometer);
    }
    OK(pedometry_history_intervals(&history, PEDOMETRY_COUNTED, 0, page, 2, &count));
    CHECK(count == 2 && page[0].start_utc_s == TEN && page[1].start_utc_s == TEN + 3600);
    CHECK(page[0].utc_offset_minutes == 60 && page[0].tally.steps == steps);
    OK(pedometry_history_intervals(&history, PEDOMETRY_COUNTED, 2, page, 2, &count));
    CHECK(count == 1 && page[0].start_utc_s == TEN + 7200);
    OK(pedometry_history_intervals(&history, PEDOMETRY_COUNTED, SIZE_MAX, page, 2, &count));
    CHECK(count == 0);

    OK(pedometry_history_mark_synced(&history, &sent));
    CHECK(tally(PEDOMETRY_UNSYNCED).steps == 2 * steps);
    OK(pedometry_history_intervals(&history, PEDOMETRY_UNSYNCED, 0, page, 1, &count));
    CHECK(count == 1 && page[0].start_utc_s == TEN + 3600);
}

static void a_sync_goes_on_while_steps_come_and_intervals_are_dropped(void) {
    pedometry_sync_t sync, copy;
    pedometry_interval_t interval, again;
    pedometry_tally_t phone = {0, 0, 0}, sum;
    uint32_t steps = walk_at_ten(), hour = 0;
    while (++hour < 3) {
        OK(pedometry_history_set_time(&history, TEN + 3600 * hour, 60));
        walk(pedometer);
    }
    OK(pedometry_history_begin_sync(&history, &phone, &sync));
    copy = sync;
    OK(pedometry_history_next_interval(&history, &sync, &interval, &phone));
    CHECK(interval.start_utc_s == TEN && interval.tally.steps == steps && phone.steps == steps);
    OK(pedometry_history_next_interval(&history, &copy, &again, &sum));
    CHECK(again.start_utc_s == TEN && again.tally.steps == steps && sum.steps == steps);

    /* These push out the interval that was sent, and the next. */
    for (; hour < PEDOMETRY_HISTORY_INTERVALS + 2; hour++) {
        OK(pedometry_history_set_time(&history, TEN + 3600 * hour, 60));
        walk(pedometer);
    }
    OK(pedometry_history_next_interval(&history, &sync, &interval, &phone));
    CHECK(interval.start_utc_s == 0 && interval.tally.steps == steps && phone.steps == 2 * steps);
    OK(pedometry_history_next_interval(&history, &sync, &interval, &phone));
    CHECK(interval.start_utc_s == TEN + 7200 && interval.utc_offset_minutes == 60);
    OK(pedometry_history_next_interval(&history, &sync, &interval, &phone));
    CHECK(interval.tally.steps == 0 && phone.steps == 3 * steps);

    OK(pedometry_history_begin_sync(&history, &phone, &sync));
    do {
        OK(pedometry_history_next_interval(&history, &sync, &interval, &sum));
        phone.steps += interval.tally.steps;
        phone.distance_m += interval.tally.distance_m;
    } while (interval.tally.steps > 0);
    CHECK(phone.steps == hour * steps && sum.steps == phone.steps);
    CHECK(phone.distance_m == tally(PEDOMETRY_COUNTED).distance_m);
}

static void a_bad_sync_call_leaves_the_cursor_alone(void) {
    pedometry_sync_t sync = {{0}};
    pedometry_interval_t interval;
    uint32_t steps = walk_at_ten();
    pedometry_tally_t none = {0, 0, 0}, ahead = {steps + 1, 0, 0}, sum;
    GIVES(PEDOMETRY_ERROR_NOT_SET_UP, pedometry_history_next_interval(&history, &sync, &interval, &sum));
    OK(pedometry_history_begin_sync(&history, &none, &sync));
    GIVES(PEDOMETRY_ERROR_RANGE, pedometry_history_begin_sync(&history, &ahead, &sync));
    GIVES(PEDOMETRY_ERROR_NULL, pedometry_history_begin_sync(NULL, &none, &sync));
    GIVES(PEDOMETRY_ERROR_NULL, pedometry_history_begin_sync(&history, NULL, &sync));
    GIVES(PEDOMETRY_ERROR_NULL, pedometry_history_begin_sync(&history, &none, NULL));
    GIVES(PEDOMETRY_ERROR_NULL, pedometry_history_next_interval(NULL, &sync, &interval, &sum));
    GIVES(PEDOMETRY_ERROR_NULL, pedometry_history_next_interval(&history, NULL, &interval, &sum));
    GIVES(PEDOMETRY_ERROR_NULL, pedometry_history_next_interval(&history, &sync, NULL, &sum));
    GIVES(PEDOMETRY_ERROR_NULL, pedometry_history_next_interval(&history, &sync, &interval, NULL));
    OK(pedometry_history_next_interval(&history, &sync, &interval, &sum));
    CHECK(interval.tally.steps == steps);
}

static void every_way_in_reaches_the_history(void) {
    pedometry_clock_t clock;
    pedometry_wearer_t wearer = {160, 55, 500, 800};
    int16_t xyz[3];
    OK(pedometry_init_midpoint(pedometer, PEDOMETRY_WRIST, 50000));
    OK(pedometry_history_init(&history, 60, 0));
    OK(pedometry_set_rate(pedometer, RATE));
    OK(pedometry_set_wearer(pedometer, &wearer));
    OK(pedometry_clock_init(&clock, 1000, 32));
    CHECK(day(0).date == 0);
    OK(pedometry_history_set_time(&history, TEN, 60));
    OK(pedometry_slept(pedometer, 25 * DAY_S));
    for (uint32_t index = 0; walk_sample(index, xyz); index++) {
        OK(index < 700 ? pedometry_feed(pedometer, xyz, 1)
                       : pedometry_feed_at(pedometer, &clock, 40 * index, xyz, 1));
    }
    uint32_t steps = steps_of(pedometer);
    CHECK(steps > 80 && day(0).date == DATE + 1 && day(0).tally.steps == steps);
    CHECK(day(0).tally.distance_m == steps / 2);

    OK(pedometry_history_init(&history, 60, 0));
    CHECK(steps_of(pedometer) == steps && tally(PEDOMETRY_LIFETIME).steps == 0);
}

static void a_snapshot_keeps_the_days(void) {
    uint8_t saved[PEDOMETRY_HISTORY_SNAPSHOT_LEN];
    size_t written = 0;
    uint32_t steps = walk_at_ten();
    OK(pedometry_history_snapshot(&history, saved, sizeof saved, &written));
    GIVES(PEDOMETRY_ERROR_LENGTH, pedometry_restore(pedometer, saved, written - 1));

    OK(pedometry_init(pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_history_init(&history, 15, 0));
    OK(pedometry_restore(pedometer, saved, written));
    OK(pedometry_history_set_time(&history, TEN + DAY_S, 60));
    CHECK(day(0).tally.steps == 0 && day(1).tally.steps == steps && steps_of(pedometer) == steps);
}

static uint32_t takes_goal(uint32_t goal_steps) {
    uint32_t is_reached = 2;
    OK(pedometry_history_take_goal(&history, goal_steps, &is_reached));
    return is_reached;
}

static void the_goal_the_last_walk_and_the_settings_outlast_a_reboot(void) {
    static uint8_t saved[PEDOMETRY_HISTORY_SNAPSHOT_LEN + 2 * sizeof(uint32_t)];
    uint32_t settings[3] = {90, 7, 1}, steps = walk_at_ten(), has_turned = 2;
    pedometry_walk_t last = {0};
    size_t written = 0;
    CHECK(takes_goal(steps + 1) == 0 && takes_goal(steps) == 1 && takes_goal(steps) == 0);
    OK(pedometry_history_set_settings(&history, settings, 2 * sizeof *settings));
    OK(pedometry_history_snapshot(&history, saved, sizeof saved, &written));

    OK(pedometry_init(pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_history_init(&history, 15, 0));
    OK(pedometry_history_last_walk(&history, &last));
    CHECK(last.tally.steps == 0);
    OK(pedometry_restore(pedometer, saved, written));
    OK(pedometry_history_set_time(&history, TEN + 3600, 60));
    memset(settings, 0xFF, sizeof settings);
    OK(pedometry_history_settings(&history, settings, sizeof settings, &written));
    CHECK(written == 8 && settings[0] == 90 && settings[1] == 7 && settings[2] == UINT32_MAX);
    /* Firmware that has only the first setting. */
    memset(settings, 0, sizeof settings);
    OK(pedometry_history_settings(&history, settings, sizeof *settings, &written));
    CHECK(written == 4 && settings[0] == 90 && settings[1] == 0);
    OK(pedometry_history_set_settings(&history, settings, written));
    OK(pedometry_history_snapshot(&history, saved, sizeof saved - sizeof *settings, &written));
    CHECK(takes_goal(steps) == 0 && tally(PEDOMETRY_TODAY).steps == steps);
    OK(pedometry_history_last_walk(&history, &last));
    CHECK(last.tally.steps == steps && !last.is_under_way);
    NEAR(last.duration_s, last.tally.active_s, 2);
    NEAR(last.start_utc_s + last.duration_s + last.idle_s, TEN + 3600, 2);

    OK(pedometry_history_take_day_turn(&history, &has_turned));
    CHECK(has_turned == 0);
    OK(pedometry_history_set_time(&history, TEN + DAY_S, 60));
    OK(pedometry_history_take_day_turn(&history, &has_turned));
    CHECK(has_turned == 1 && tally(PEDOMETRY_TODAY).steps == 0);
}

static void energy_and_a_false_count(void) {
    pedometry_energy_t session = {0}, today = {0}, interval = {0};
    uint32_t steps = walk_at_ten();
    OK(pedometry_history_set_time(&history, TEN + 2 * 3600, 60));
    OK(pedometry_energy(pedometer, PEDOMETRY_CURRENT, &session));
    OK(pedometry_history_day_energy(&history, 0, &today));
    OK(pedometry_history_interval_energy(&history, TEN, &interval));
    CHECK(session.active_cal == totals_of(pedometer).distance_mm * 35 / 1000);
    NEAR(today.active_cal, session.active_cal, 100);
    CHECK(today.resting_cal == 12 * 70000);
    CHECK(interval.active_cal == today.active_cal && interval.resting_cal == 70000 / 4);

    OK(pedometry_history_lower_day(&history, 0, 30));
    CHECK(day(0).tally.steps == 30 && tally(PEDOMETRY_LIFETIME).steps == 30);
    CHECK(tally(PEDOMETRY_REMOVED).steps == steps - 30 && tally(PEDOMETRY_COUNTED).steps == steps);
}

void test_history(void) {
    days_and_hours();
    intervals_and_a_sync();
    a_sync_goes_on_while_steps_come_and_intervals_are_dropped();
    a_bad_sync_call_leaves_the_cursor_alone();
    every_way_in_reaches_the_history();
    a_snapshot_keeps_the_days();
    the_goal_the_last_walk_and_the_settings_outlast_a_reboot();
    energy_and_a_false_count();
}
