/* Prints the wrist walk in the format of a recording. With any argument, prints Rust's count. */
#include "twin.h"
#include <pedometry.h>
#include <stdio.h>

int main(int argc, char **argv) {
    (void)argv;
    if (argc > 1) {
        uint8_t snapshot[PEDOMETRY_SNAPSHOT_LEN];
        uint64_t figures[7];
        twin_count(RHYTHM, PEDOMETRY_WRIST, snapshot);
        if (!twin_walk_on(snapshot, figures)) return 1;
        printf("%u\n", (unsigned)(figures[0] + figures[1]));
        return 0;
    }
    int16_t xyz[3];
    puts("ax_mg,ay_mg,az_mg");
    for (uint32_t index = 0; twin_sample(PEDOMETRY_WRIST, index, false, xyz); index++) {
        printf("%d,%d,%d\n", xyz[0], xyz[1], xyz[2]);
    }
    return 0;
}
