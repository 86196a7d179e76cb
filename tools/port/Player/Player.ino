// Plays the script in script.h on an Uno, and prints its figures. It then ends simavr.
#include <avr/sleep.h>

#include "player.h"

const uint8_t SCRIPT[] PROGMEM = {
#include "script.h"
};
const uint8_t PAINT = 0xA5;
// From the linker: the first byte that no variable has.
extern uint8_t __heap_start;

struct player player;

void report(const __FlashStringHelper *name, uint32_t value) {
  Serial.print(name);
  Serial.print('=');
  Serial.println(value);
}

void setup() {
  volatile uint8_t *const top = (volatile uint8_t *)SP, *unused = &__heap_start;
  for (volatile uint8_t *place = unused; place < top; place++) *place = PAINT;

  uint32_t slowestUs = 0;
  bool agrees = true;
  for (size_t at = 0; agrees && at < sizeof SCRIPT; at += sizeof(record)) {
    record next;
    memcpy_P(&next, SCRIPT + at, sizeof next);
    const uint32_t startUs = micros();
    agrees = play(&player, &next);
    const uint32_t tookUs = micros() - startUs;
    slowestUs = max(slowestUs, tookUs);
  }
  while (*unused == PAINT) unused++;

  Serial.begin(115200);
  report(F("agrees"), agrees);
  report(F("calls"), player.calls);
  report(F("steps"), player.steps);
  report(F("slowest_us"), slowestUs);
  // From the top of RAM, because the compiler may have merged the counter's frames with this one.
  report(F("stack_bytes"), RAMEND + 1 - (uintptr_t)unused);
  Serial.flush();
  cli();
  sleep_enable();
  sleep_cpu();
}

void loop() {}
