/* Prints the walk in the format of a recording. */
#include "walk.h"
#include <stdio.h>

int main(void) {
    int16_t xyz[3];
    puts("ax_mg,ay_mg,az_mg");
    for (uint32_t index = 0; walk_sample(index, xyz); index++) {
        printf("%d,%d,%d\n", xyz[0], xyz[1], xyz[2]);
    }
    return 0;
}
