//! The words that loggers use, in lower case. A stem is found anywhere in a name; a word must stand
//! alone, or touch only the axis.

pub struct Vocabulary {
    pub words: &'static str,
    pub stems: &'static str,
}

impl Vocabulary {
    pub fn has_word(&self, word: &str) -> bool {
        self.words.split(' ').any(|known| known == word)
    }

    pub fn is_in(&self, words: &[String]) -> bool {
        let joined = words.concat();
        words.iter().any(|word| self.has_word(word))
            || self.stems.split(' ').any(|stem| joined.contains(stem))
    }
}

/// Whole names that leave no doubt. They outrank names with further words.
pub const PLAIN_ACCEL: &str = "a ac acc accl accel acceleration accelerometer \
    accelerometeracceleration gf gforce totalacc";
pub const PLAIN_GYRO: &str = "g gy gyr gyro gyroscope gyrorotation w omega rotationrate \
    angularrate angularvelocity";

pub const ACCEL: Vocabulary = Vocabulary {
    words: "a ac acc acl gf xl",
    stems: "acce accl accé acel gforce beschleunig versnell przyspiesz zrychl kiihty aksel ivme \
        gyorsul ускорен аксел прискор επιτάχ 加速 가속",
};
pub const GYRO: Vocabulary = Vocabulary {
    words: "g gy w omega",
    stems: "gyr giro rotationrate angular drehrate winkelgeschw żyro гиро 陀螺 角速 ジャイロ 자이로",
};
/// Acceleration with gravity taken out.
pub const LINEAR: Vocabulary = Vocabulary {
    words: "lin la user free body dyn ohne sans sin sem senza zonder bez без",
    stems: "linear lineal linéa linea liniow linacc useracc freeacc bodyacc dynamic without \
        nograv линейн 线性 線形 線性 선형 不含",
};
pub const GRAVITY: Vocabulary = Vocabulary {
    words: "gr grv",
    stems: "grav schwerkraft erdbeschl zwaartekracht grawit гравит тяжест 重力 중력",
};
/// A name like `acceleration including gravity` is not gravity's own.
pub const TOTAL: Vocabulary =
    Vocabulary { words: "with mit avec con com met", stems: "total includ incl plus" };
/// Other things that have three axes.
pub const OTHER: Vocabulary = Vocabulary {
    words: "m b q h p v mg pos vel rot ori ang",
    stems: "mag compass orient quat euler angle attitude rotation position velocity speed bias \
        offset jerk магн 磁",
};

/// The sensor's attitude, which may be about 1 in radians as gravity is in g.
pub const ANGLE: Vocabulary =
    Vocabulary { words: "ori rpy ypr theta", stems: "angle euler attitude orient tilt" };

/// The sensors that a section's title may name, and the other words that it may have.
pub const TITLE: Vocabulary = Vocabulary {
    words: "acc mag gps",
    stems: "accel accél aceler beschleunig gyro giro magnet compass gravity orientation baromet",
};
pub const TITLE_FILLER: &str = "data sensor raw values readings samples log section begin total \
    linear user with without g uncalibrated field in at hz m s ut";

/// A column of the time since the row before.
pub const INTERVAL: Vocabulary = Vocabulary {
    words: "dt δt",
    stems: "interval delta period sincelast sinceprev timediff timestep",
};
pub const TIME: Vocabulary = Vocabulary {
    words: "t ts utc tid tijd czas čas cas aika idő ora hora heure tick ticks clock rtc",
    stems: "time epoch elapsed millis micros nanos second zeit temps tiempo tempo zaman время \
        час χρόνος 时间 時間 時刻 시간 horodat fecha datum date",
};
/// Columns that rise as a clock does, but count rows or steps.
pub const COUNTER: Vocabulary = Vocabulary {
    words: "n i id no nr idx seq row line",
    stems: "index count sample packet frame number sequence step dist",
};
/// Columns that say where a row came from, alone or before `id`, `type` or `name`.
pub const SOURCES: &str = "sensor device imu node unit capteur";
/// Columns that mark the true steps.
pub const TRUE_STEPS: &str = "step steps truestep truesteps stepcount isstep stepflag steplabel \
    heelstrike footcontact groundtruth annotation";
