//! All that is measured, and where in the manual each table goes.

use crate::corpus::Recording;
use crate::counts::{Counters, Counts};
use crate::table::Table;
use crate::{sleep, suites, trials};

pub struct Measured<'a> {
    corpus: &'a [Recording],
    pub counters: Counters<'a>,
    pub other_sensors: Vec<(&'static str, Counts<'a>)>,
    pub gait: Table,
    pub papers: Table,
    pub gaps: Table,
    pub timestamps: Table,
    pub sleep: Table,
    pub latency: Table,
    pub health: Table,
    pub distance: Table,
}

impl<'a> Measured<'a> {
    pub fn new(corpus: &'a [Recording], counters: Counters<'a>) -> Self {
        let rhythm = &counters.shipped.as_recorded;
        Self {
            corpus,
            other_sensors: suites::other_sensors(corpus),
            gait: suites::gait(&counters),
            papers: suites::beside_papers(&counters),
            gaps: trials::gaps(&counters.recommended),
            timestamps: trials::timestamps(rhythm),
            sleep: sleep::sleep(corpus),
            latency: trials::latency(corpus),
            health: trials::health(corpus, rhythm),
            distance: trials::distance(rhythm),
            counters,
        }
    }

    /// Each table's page, name and text.
    pub fn tables(&self) -> Vec<(&'static str, &'static str, String)> {
        let (accuracy, published) = ("docs/evidence/accuracy.md", "docs/evidence/published.md");
        let counters = &self.counters;
        vec![
            ("README.md", "accuracy", suites::headline(counters)),
            (accuracy, "corpus", suites::size(self.corpus)),
            (accuracy, "suites", suites::all_sources(counters).to_string()),
            (accuracy, "gait", self.gait.to_string()),
            (accuracy, "sensors", suites::worse_sensors(counters, &self.other_sensors)),
            (accuracy, "latency", self.latency.to_string()),
            (accuracy, "distance", self.distance.to_string()),
            (published, "recommended", suites::published(&counters.recommended[1..]).to_string()),
            (published, "published", suites::published(&counters.published).to_string()),
            (published, "papers", self.papers.to_string()),
            ("docs/guides/gaps.md", "gaps", self.gaps.to_string()),
            ("docs/guides/gaps.md", "timestamps", self.timestamps.to_string()),
            ("docs/guides/pedometer.md", "health", self.health.to_string()),
            ("docs/guides/sensors.md", "sleep", self.sleep.to_string()),
        ]
    }
}
