//! A board on which the walks and the mishaps are a test's to choose. Times are in milliseconds.

use crate::{Flash, REGION};
use embedded_hal::delay::DelayNs;
use embedded_storage::nor_flash::{ErrorType, NorFlash, ReadNorFlash};
use pedometry::hal::InterruptPin;
use pedometry::hal::blocking::Sleep;
use pedometry::history::{Interval, Tally};
use pedometry::storage::blocking::Storage;
use pedometry::{Placement, SampleRate};
use pedometry_sim::board::{self, Chip};
use pedometry_sim::flash::{BadRead, Fault, Wear};
use pedometry_sim::walk::Walk;
use std::cell::{Cell, RefCell};
use std::fmt::{Debug, Display};
use std::rc::Rc;
use watch_firmware::board::{Board, Notice, Request};
use watch_firmware::{Diary, app, empty_diary};

pub const MINUTE: u32 = 60_000;
pub const STEP_MS: u32 = 500;
/// 15 January 2026, 12:00 UTC.
pub const NOON: u32 = 1_768_478_400;

pub type Bus<C> = board::Board<C, Box<dyn FnMut(u32) -> [i16; 3]>>;

#[derive(Clone, Copy, Debug)]
pub enum Mishap {
    SensorResets,
    /// The sensor resets just before the transfer that comes after so many more.
    SensorResetsAfter(u32),
    /// The sensor's supply goes and comes back at once.
    SupplyDips,
    /// Whether the sensor's supply is broken, whatever its switch says.
    SupplyBroken(bool),
    TransferFails,
    /// Whether one axis feels 12 g, which is beyond every range that is used.
    Shock(bool),
    /// Whether the wire from INT1 is broken.
    Int1Broken(bool),
    Reads(Option<BadRead>),
    Writes(Option<Wear>),
}

/// From one boot until the power goes.
#[derive(Clone, Copy, Default)]
pub struct Life<'a> {
    pub start_utc_s: u32,
    /// The start and the steps of each.
    pub walks: &'a [(u32, u32)],
    /// In order.
    pub mishaps: &'a [(u32, Mishap)],
    /// In order.
    pub requests: &'a [(u32, Request)],
    pub end: u32,
}

pub struct Outcome {
    /// What the flash holds at the end.
    pub diary: Diary,
    pub warnings: Vec<(u32, String)>,
    /// When each wait for a pin ended.
    pub wake_ups: Vec<u32>,
    /// When the motor was switched on or off.
    pub motor: Vec<(u32, bool)>,
    pub notices: Vec<Notice>,
    pub phone_sum: Tally,
    pub shown: u32,
    pub has_clipped: bool,
    /// The longest time in which the sensor took no sample.
    pub longest_silence: u32,
}

impl Outcome {
    pub fn steps(&self) -> u32 {
        self.diary.lifetime().steps()
    }
}

/// Runs the firmware through a life on a chip, its driver and a flash.
macro_rules! live_through {
    ($life:expr, $chip:expr, $driver:expr, $flash:expr) => {{
        let rig = $crate::tests::bench::Rig::new($life, $chip);
        rig.run($driver(&rig.bus), $flash)
    }};
}
pub(crate) use live_through;

pub struct Rig<'a, C> {
    pub bus: Bus<C>,
    life: Life<'a>,
    wrist: Rc<Wrist>,
}

/// What the chip's motion needs of the clock, and what it notes.
#[derive(Default)]
struct Wrist {
    now: Cell<u32>,
    is_shocked: Cell<bool>,
    sampled_at: Cell<u32>,
    longest_silence: Cell<u32>,
}

impl Wrist {
    fn end_silence(&self) {
        let silence = self.now.get() - self.sampled_at.replace(self.now.get());
        self.longest_silence.update(|longest| longest.max(silence));
    }
}

impl<'a, C: Chip> Rig<'a, C> {
    pub fn new(life: Life<'a>, chip: C) -> Self {
        let (wrist, walks) = (Rc::new(Wrist::default()), life.walks.to_vec());
        let worn = wrist.clone();
        let motion = move |_| {
            worn.end_silence();
            let now = worn.now.get();
            let (start, steps) = *walks.iter().rfind(|(start, _)| *start <= now).unwrap_or(&(0, 0));
            let walk = Walk::new(Placement::Wrist, SampleRate::from_hz(1000), steps);
            let [x, y, z] =
                Walk { step_ms: STEP_MS, rest_ms: 0, ..walk }.reading(now - start).accel_mg;
            [x, y, if worn.is_shocked.get() { 12_000 } else { z }]
        };
        Self { bus: Bus::new(chip, Box::new(motion)), life, wrist }
    }

    pub fn run(&self, sensor: impl Sleep<BusError: Debug>, flash: &mut Flash) -> Outcome {
        let shared = RefCell::new(&mut *flash);
        let mut bench = Bench {
            rig: self,
            flash: &shared,
            mishaps: self.life.mishaps,
            is_supply_broken: false,
            is_int1_broken: false,
            warnings: Vec::new(),
            wake_ups: Vec::new(),
            requests: self.life.requests,
            motor: Vec::new(),
            notices: Vec::new(),
            phone_sum: Tally::ZERO,
            shown: 0,
            has_clipped: false,
        };
        bench.suffer_mishaps();
        app::run(sensor, Storage::new(Shared(&shared), REGION).unwrap(), &mut bench).unwrap();
        self.wrist.end_silence();

        let utc_s = bench.utc_s();
        let Bench { warnings, wake_ups, motor, notices, phone_sum, shown, has_clipped, .. } = bench;
        let mut diary = empty_diary();
        flash.spoil_reads(0..0, BadRead::Fails);
        Storage::new(flash, REGION).unwrap().load(&mut diary).unwrap();
        diary.set_time(utc_s, 0).unwrap();
        let longest_silence = self.wrist.longest_silence.get();
        Outcome {
            diary,
            warnings,
            wake_ups,
            motor,
            notices,
            phone_sum,
            shown,
            has_clipped,
            longest_silence,
        }
    }
}

struct Bench<'a, 'f, C> {
    rig: &'a Rig<'a, C>,
    flash: &'a RefCell<&'f mut Flash>,
    /// Those that are still to come.
    mishaps: &'a [(u32, Mishap)],
    is_supply_broken: bool,
    is_int1_broken: bool,
    warnings: Vec<(u32, String)>,
    wake_ups: Vec<u32>,
    requests: &'a [(u32, Request)],
    motor: Vec<(u32, bool)>,
    notices: Vec<Notice>,
    phone_sum: Tally,
    shown: u32,
    has_clipped: bool,
}

impl<C: Chip> Bench<'_, '_, C> {
    fn pass_ns(&mut self, ns: u32) {
        self.rig.bus.wait_ns(ns.into());
        self.rig.wrist.now.set(self.uptime_ms());
        self.suffer_mishaps();
    }

    fn suffer_mishaps(&mut self) {
        let bus = &self.rig.bus;
        while let [(at, mishap), later @ ..] = self.mishaps
            && *at <= bus.now_ms()
        {
            self.mishaps = later;
            let mut flash = self.flash.borrow_mut();
            match *mishap {
                Mishap::SensorResets => bus.chip().brown_out(),
                Mishap::SensorResetsAfter(transfers) => bus.brown_out_after(transfers),
                Mishap::SupplyDips => {
                    [false, true].into_iter().for_each(|on| bus.switch_supply(on))
                }
                Mishap::SupplyBroken(is_broken) => {
                    self.is_supply_broken = is_broken;
                    bus.switch_supply(!is_broken);
                }
                Mishap::TransferFails => bus.fail_after(1, board::Fault::After),
                Mishap::Shock(is_on) => self.rig.wrist.is_shocked.set(is_on),
                Mishap::Int1Broken(is_broken) => self.is_int1_broken = is_broken,
                Mishap::Reads(Some(how)) => flash.spoil_reads(0..usize::MAX, how),
                Mishap::Reads(None) => flash.spoil_reads(0..0, BadRead::Fails),
                Mishap::Writes(wear) => (0..4).for_each(|page| flash.set_wear(page, wear)),
            }
        }
    }
}

impl<C: Chip> DelayNs for Bench<'_, '_, C> {
    fn delay_ns(&mut self, ns: u32) {
        self.pass_ns(ns);
    }
}

impl<C: Chip> Board for Bench<'_, '_, C> {
    fn is_powered(&self) -> bool {
        self.uptime_ms() < self.rig.life.end
    }

    fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool {
        let (deadline, is_int2) = (self.uptime_ms() + timeout_ms, pin == InterruptPin::Int2);
        let mut is_woken = false;
        while !is_woken && self.uptime_ms() < deadline {
            self.pass_ns(5_000_000);
            let is_high = self.rig.bus.chip().pins()[usize::from(is_int2)];
            is_woken = (is_high && (is_int2 || !self.is_int1_broken)) || !self.is_powered();
        }
        self.wake_ups.push(self.uptime_ms());
        is_woken
    }

    fn switch_sensor(&mut self, is_on: bool) {
        self.rig.bus.switch_supply(is_on && !self.is_supply_broken);
    }

    fn switch_motor(&mut self, is_on: bool) {
        self.motor.push((self.uptime_ms(), is_on));
    }

    fn uptime_ms(&self) -> u32 {
        self.rig.bus.now_ms()
    }

    fn utc_s(&self) -> u32 {
        self.rig.life.start_utc_s + self.uptime_ms() / 1000
    }

    fn utc_offset_minutes(&self) -> i16 {
        0
    }

    fn is_screen_on(&self) -> bool {
        true
    }

    fn show(&mut self, diary: &Diary) {
        (self.shown, self.has_clipped) =
            (diary.today().steps(), diary.pedometer().health().clipping);
    }

    fn notify(&mut self, notice: Notice) {
        self.notices.push(notice);
    }

    fn request(&mut self) -> Option<Request> {
        let (&(_, request), later) =
            self.requests.split_first().filter(|(it, _)| it.0 <= self.uptime_ms())?;
        self.requests = later;
        Some(request)
    }

    fn send(&mut self, interval: Interval, sum: Tally) {
        self.phone_sum += interval.tally();
        assert_eq!(self.phone_sum, sum);
    }

    fn warn(&mut self, fault: impl Display) {
        self.warnings.push((self.uptime_ms(), fault.to_string()));
    }
}

/// The flash, which the bench can upset while the firmware has it.
struct Shared<'a, 'f>(&'a RefCell<&'f mut Flash>);

impl ErrorType for Shared<'_, '_> {
    type Error = Fault;
}

impl ReadNorFlash for Shared<'_, '_> {
    const READ_SIZE: usize = Flash::READ_SIZE;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Fault> {
        self.0.borrow_mut().read(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.0.borrow().capacity()
    }
}

impl NorFlash for Shared<'_, '_> {
    const WRITE_SIZE: usize = Flash::WRITE_SIZE;
    const ERASE_SIZE: usize = Flash::ERASE_SIZE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Fault> {
        self.0.borrow_mut().erase(from, to)
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Fault> {
        self.0.borrow_mut().write(offset, bytes)
    }
}
