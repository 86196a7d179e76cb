//! The files of a zip, each unpacked as it is read.

use super::{Sheet, json};
use crate::input::{Arrival, Bytes, Contents, Input, SPREADSHEET, cut_or_damaged};
use crate::problem::{Problem, Result};
use crate::table::Table;
use std::io::{self, BufRead, BufReader, Cursor, PipeReader, Read};
use std::sync::Arc;
use std::thread::JoinHandle;
use zip::{CompressionMethod, ZipArchive};

/// The archive is held in memory, since its index is at its end.
const MOST_BYTES: u64 = 256 << 20;
const MOST_UNPACKED_BYTES: u64 = 2 << 30;
const MOST_FILES: usize = 256;
const CURE: &str = "unpack it, and give the accelerometer's file";

/// Files that show a zip to be another format.
const FOREIGN: [(&str, &str); 5] = [
    ("xl/workbook.xml", SPREADSHEET),
    ("content.xml", SPREADSHEET),
    ("Index/Document.iwa", SPREADSHEET),
    ("log.bin", ACTIGRAPH),
    ("activity.bin", ACTIGRAPH),
];
const ACTIGRAPH: &str =
    "this is an ActiGraph recording, not text: export it as raw CSV with ActiLife";
/// Where phyphox says when it started.
const START_FILE: &str = "meta/time.csv";

#[derive(Clone)]
pub struct Zip {
    archive: ZipArchive<Cursor<Arc<[u8]>>>,
    /// The index and the name of each file that may be a log. The largest is first, as the likeliest.
    files: Vec<(usize, String)>,
}

impl Zip {
    pub fn new(bytes: Bytes) -> Result<Self> {
        let mut packed = Vec::new();
        bytes
            .take(MOST_BYTES + 1)
            .read_to_end(&mut packed)
            .map_err(|error| cut_or_damaged(1, error))?;
        let too_large =
            |what: &str| Problem::at(1, format!("this zip is too large, {what}: {CURE}"));
        if packed.len() as u64 > MOST_BYTES {
            return Err(too_large("over 256 MiB"));
        }
        let mut archive = ZipArchive::new(Cursor::new(Arc::from(packed))).map_err(damaged)?;
        if archive.len() > MOST_FILES {
            return Err(too_large("with over 256 files"));
        }
        let (mut files, mut unpacked) = (Vec::new(), 0_u64);
        for index in 0..archive.len() {
            let file = archive.by_index_raw(index).map_err(damaged)?;
            let name = String::from_utf8_lossy(file.name_raw()).replace('\\', "/");
            if let Some((_, cause)) = FOREIGN.iter().find(|(mark, _)| *mark == name) {
                return Err(Problem::at(1, cause));
            }
            unpacked = unpacked.saturating_add(file.size());
            // A folder's name ends in a slash, and macOS adds a hidden twin of each file.
            if name
                .rsplit('/')
                .next()
                .is_some_and(|last| !last.is_empty() && !last.starts_with('.'))
            {
                files.push((file.size(), (index, name)));
            }
        }
        if unpacked > MOST_UNPACKED_BYTES {
            return Err(too_large("over 2 GiB when unpacked"));
        }
        files.sort_by_key(|&(size, _)| std::cmp::Reverse(size));
        Ok(Self { archive, files: files.into_iter().map(|(_, file)| file).collect() })
    }

    /// The text of its one log, if the rest only describes that: a sole file, or a JSON document.
    pub fn only_text(&self) -> Option<Result<Bytes>> {
        let has_tables = self.files.iter().any(|(_, name)| name.to_lowercase().ends_with(".csv"));
        let is_log = |name: &str| self.files.len() == 1 || !has_tables && name.ends_with(".json");
        match self.files.iter().filter(|(_, name)| is_log(name)).collect::<Vec<_>>()[..] {
            [&(index, _)] => Some(self.text(index)),
            _ => None,
        }
    }

    pub fn sheets(&self) -> Vec<Sheet> {
        let start = self.files.iter().find(|(_, name)| name.ends_with(START_FILE));
        let start = start.and_then(|&(index, _)| {
            BufReader::new(self.text(index).ok()?.take(1024)).lines().nth(1)?.ok()
        });
        let sheet = |(index, name): (usize, String)| {
            let (zip, start) = (self.clone(), start.clone());
            Sheet::new(name.clone(), move || {
                let mut table = zip.table(index, &name)?;
                table.preamble.extend(start.clone());
                Ok(table)
            })
        };
        let is_log = |(_, name): &&(_, String)| !name.split('/').any(|part| part == "meta");
        self.files.iter().filter(is_log).cloned().map(sheet).collect()
    }

    fn table(&self, index: usize, name: &str) -> Result<Table> {
        let text = self.text(index)?;
        let (document, text) = if name.ends_with(".json") {
            json::sheets(text, Arrival::Stored)?
        } else {
            (None, text)
        };
        match document.transpose()?.as_deref() {
            None => Table::new(Input::new(text, Arrival::Stored)),
            Some([only]) => (only.open)(),
            Some(_) => {
                Err(Problem::at(1, format!("a document in this zip has several tables: {CURE}")))
            }
        }
    }

    fn text(&self, index: usize) -> Result<Bytes> {
        let mut archive = self.archive.clone();
        let unreadable = |cause: &str| Problem::at(1, format!("this zip {cause}: {CURE}"));
        let file = archive.by_index_raw(index).map_err(damaged)?;
        if file.encrypted() {
            return Err(unreadable("has a password"));
        }
        if ![CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&file.compression()) {
            return Err(unreadable("is packed by a method other than Deflate"));
        }
        drop(file);
        let (pipe, mut writer) = io::pipe().map_err(Problem::new)?;
        // The crate fails if a file is longer than its stated size, which is what the limit is on.
        let worker =
            std::thread::spawn(move || io::copy(&mut archive.by_index(index)?, &mut writer));
        match Contents::of(Box::new(Unpacking { pipe, worker: Some(worker) }))? {
            Contents::Text(text) => Ok(text),
            Contents::Zip(_) => Err(unreadable("has a zip or a spreadsheet nested in it")),
        }
    }
}

fn damaged(error: zip::result::ZipError) -> Problem {
    Problem::at(1, format!("this zip is cut or damaged: {error}"))
}

/// A thread unpacks a file, because the `zip` crate's reader borrows its archive.
struct Unpacking {
    pipe: PipeReader,
    worker: Option<JoinHandle<io::Result<u64>>>,
}

impl Read for Unpacking {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.pipe.read(buffer)?;
        if let Some(worker) = self.worker.take_if(|_| read == 0 && !buffer.is_empty()) {
            worker.join().map_err(|_| io::Error::other("unpacking failed"))??;
        }
        Ok(read)
    }
}
