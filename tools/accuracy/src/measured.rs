//! All that is measured, and where in the manual each table and picture goes.

use crate::corpus::Recording;
use crate::counts::{Counters, Counts};
use crate::table::Table;
use crate::{headline, picture, sleep, suites, trials};
use anyhow::Result;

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
            ("README.md", "accuracy", headline::table(&headline::lines(counters))),
            ("docs/evidence/corpus.md", "corpus", suites::size(self.corpus)),
            (accuracy, "suites", suites::new_wearers(counters).to_string()),
            (accuracy, "new-devices", suites::new_devices(counters).to_string()),
            (accuracy, "gait", self.gait.to_string()),
            (accuracy, "sensors", suites::worse_sensors(counters, &self.other_sensors)),
            (accuracy, "latency", self.latency.to_string()),
            (accuracy, "distance", self.distance.to_string()),
            (published, "recommended", suites::published(&counters.recommended[1..]).to_string()),
            (published, "published", suites::published(&counters.published).to_string()),
            (published, "papers", self.papers.to_string()),
            (accuracy, "gaps", self.gaps.to_string()),
            (accuracy, "timestamps", self.timestamps.to_string()),
            (accuracy, "health", self.health.to_string()),
            (accuracy, "sleep", self.sleep.to_string()),
        ]
    }

    /// The README's picture: its path, and its SVG.
    pub fn picture(&self) -> Result<(&'static str, String)> {
        Ok(("docs/pictures/accuracy.svg", picture::svg(&headline::lines(&self.counters))?))
    }
}
