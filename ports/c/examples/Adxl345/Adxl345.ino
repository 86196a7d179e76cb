// Counts steps from an ADXL345 on I2C. Tie its CS pin high.
//
// At 115200 baud it prints a line for each sample, which ends with the steps and the cadence.
// Saved to a file, those lines are a log that pedometry-replay reads.
#include <Wire.h>
#include <pedometry_rhythm.h>

const uint8_t SENSOR = 0x53;  // 0x1D if the SDO pin is high
const uint8_t DEVID = 0x00, BW_RATE = 0x2C, POWER_CTL = 0x2D, INT_SOURCE = 0x30;
const uint8_t DATA_FORMAT = 0x31, DATAX0 = 0x32, FIFO_CTL = 0x38;
const uint8_t DATA_READY = 0x80, OVERRUN = 0x01;

rhythm_t counter;

bool writeRegister(uint8_t address, uint8_t value) {
  Wire.beginTransmission(SENSOR);
  Wire.write(address);
  Wire.write(value);
  return Wire.endTransmission() == 0;
}

bool readRegisters(uint8_t address, uint8_t *bytes, uint8_t count) {
  Wire.beginTransmission(SENSOR);
  Wire.write(address);
  if (Wire.endTransmission(false) != 0 || Wire.requestFrom(SENSOR, count) != count) return false;
  for (uint8_t i = 0; i < count; i++) bytes[i] = (uint8_t)Wire.read();
  return true;
}

bool startSensor() {
  uint8_t id;
  return readRegisters(DEVID, &id, 1) && id == 0xE5
         && writeRegister(POWER_CTL, 0x00)    // stand by
         && writeRegister(BW_RATE, 0x08)      // 25 Hz
         && writeRegister(DATA_FORMAT, 0x0A)  // up to 8 g, at 256 counts a g
         && writeRegister(FIFO_CTL, 0x00)     // drop any old samples
         && writeRegister(FIFO_CTL, 0x80)     // queue 32, so that loop() may be a second late
         && writeRegister(POWER_CTL, 0x08);   // measure
}

// Returns false if there is no new sample.
bool readSample(int16_t mg[3]) {
  uint8_t status, bytes[6];
  if (!readRegisters(INT_SOURCE, &status, 1) || !(status & DATA_READY)) return false;
  if (status & OVERRUN) rhythm_gap(&counter, RHYTHM_GAP_UNKNOWN);
  if (!readRegisters(DATAX0, bytes, 6)) return false;
  for (int axis = 0; axis < 3; axis++) {
    const int16_t counts = (int16_t)word(bytes[2 * axis + 1], bytes[2 * axis]);
    mg[axis] = (int16_t)(counts * 1000L / 256);
  }
  return true;
}

void setup() {
  Serial.begin(115200);
  Wire.begin();
  while (!startSensor()) {
    Serial.println(F("No ADXL345 answers. Check its wires and its address."));
    delay(1000);
  }
  rhythm_init(&counter, RHYTHM_WRIST, 25000);  // or RHYTHM_BODY, or RHYTHM_LEG; 25 Hz
  Serial.println(F("time_ms,ax_mg,ay_mg,az_mg,counted,per_minute"));
}

void loop() {
  int16_t mg[3];
  if (!readSample(mg)) return;
  rhythm_update(&counter, mg[0], mg[1], mg[2]);

  Serial.print(millis());
  for (int axis = 0; axis < 3; axis++) {
    Serial.print(',');
    Serial.print(mg[axis]);
  }
  Serial.print(',');
  Serial.print(rhythm_steps(&counter));
  Serial.print(',');
  Serial.println(rhythm_cadence(&counter));
}
