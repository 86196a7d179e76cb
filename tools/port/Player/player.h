/* Plays a script that Rust wrote, and compares each result with Rust's. */
#include <pedometry_rhythm.h>

enum { INIT, UPDATE, GAP, FLUSH };

/* One call, as ten little-endian bytes. */
struct record {
    uint8_t call;
    /* The steps that Rust gave for it. */
    uint8_t steps;
    /* The axes. Or the halves of a rate or a gap, and then a placement. */
    int16_t arguments[3];
    /* Their cadence, negative for a run. Zero if it is not to be compared. */
    int16_t pace;
};

struct player {
    rhythm_t counter;
    /* The paces are those that were compared. The steps at the end of a walk come with none. */
    uint32_t calls, steps, events, paces;
};

static rhythm_status_t make_call(rhythm_t *counter, const struct record *record) {
    const int16_t *given = record->arguments;
    const uint32_t number = (uint32_t)(uint16_t)given[1] << 16 | (uint16_t)given[0];
    const rhythm_placement_t *placements[] = {RHYTHM_WRIST, RHYTHM_BODY, RHYTHM_LEG};
    switch (record->call) {
    case INIT: return rhythm_init(counter, placements[given[2]], number);
    case UPDATE: return rhythm_update(counter, given[0], given[1], given[2]);
    case GAP: return rhythm_gap(counter, number);
    default: return rhythm_flush(counter);
    }
}

/* Returns whether the C did as Rust did. */
static bool play(struct player *player, const struct record *record) {
    rhythm_t *counter = &player->counter;
    const uint32_t before = record->call == INIT ? 0 : rhythm_steps(counter);
    player->calls++;
    if (make_call(counter, record) != RHYTHM_OK) return false;
    if (rhythm_steps(counter) - before != record->steps) return false;
    player->steps += record->steps;
    if (record->steps > 0) player->events++;

    const rhythm_gait_t gait = rhythm_gait(counter);
    if (record->pace == 0 || gait == RHYTHM_IDLE) return true;
    player->paces++;
    return (gait == RHYTHM_RUNNING ? -record->pace : record->pace) == (long)rhythm_cadence(counter);
}
