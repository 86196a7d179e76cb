//! Times written as `12:30:05.040` or `2025-03-01T12:30:05.040Z`.

/// Seconds from a fixed origin. Only differences matter, so a time zone is ignored.
pub fn seconds(cell: &str) -> Option<f64> {
    let (day, time) = match cell.split_once(['T', ' ']) {
        Some((date, time)) => (day_number(date)?, time),
        None => (0, cell),
    };
    let time = time.split(['Z', '+', '-']).next()?.trim_end().replace(',', ".");
    let [hours, minutes, seconds] = time.split(':').collect::<Vec<_>>()[..] else { return None };
    let minutes =
        u32::from(hours.parse::<u8>().ok()?) * 60 + u32::from(minutes.parse::<u8>().ok()?);
    Some(f64::from(day) * 86_400.0 + f64::from(minutes * 60) + seconds.parse::<f64>().ok()?)
}

/// Takes the year first only: in `01/02/2025` the month could be either number.
fn day_number(date: &str) -> Option<i32> {
    let mut parts = date.split(['-', '/']).map(|part| part.parse::<i32>().ok());
    let (year, month, day) = (parts.next()??, parts.next()??, parts.next()??);
    if !(1900..=9999).contains(&year) || !(1..=12).contains(&month) || !(1..=31).contains(&day) {
        return None;
    }
    // Years that start in March have their leap day at the end.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    Some((year - 2000) * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day)
}
