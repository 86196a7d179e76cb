/* Plays the script on standard input, and fails at the first result that is not Rust's. */
#include <stdio.h>

#include "Player/player.h"

int main(void) {
    static struct player player;
    struct record record;
    while (fread(&record, sizeof record, 1, stdin) == 1) {
        if (play(&player, &record)) continue;
        fprintf(stderr, "call %lu: Rust gave %d steps at a pace of %d, and the C differs\n",
                (unsigned long)player.calls, record.steps, record.pace);
        return 1;
    }
    if (2 * player.paces <= player.events) {
        fputs("there were no steps, or the gait was idle at half of them\n", stderr);
        return 1;
    }
    printf("%lu steps in %lu calls\n", (unsigned long)player.steps, (unsigned long)player.calls);
    return 0;
}
