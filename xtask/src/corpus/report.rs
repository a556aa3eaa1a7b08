//! Verdicts, and the tables of them.

use std::fmt;
use std::time::Duration;

use super::question::Question;
use super::run::End;
use crate::table::Table;

/// One question about one system.
pub(super) struct Race {
    pub(super) question: Question,
    pub(super) system: String,
    pub(super) singular: End,
    pub(super) sigbasis: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
enum Fault {
    Differs,
    Failed,
    Loss,
}

impl Race {
    /// Any longer time is a loss.
    pub(super) fn allowance(singular: &End) -> Option<Duration> {
        singular.time().map(|time| 2 * time + Duration::from_millis(100))
    }

    fn is_compared(&self) -> bool {
        self.singular.digest().is_some() && self.sigbasis.digest().is_some()
    }

    fn fault(&self) -> Option<Fault> {
        if self.is_compared() && self.singular.digest() != self.sigbasis.digest() {
            return Some(Fault::Differs);
        } else if matches!(self.sigbasis, End::Failed(_)) {
            return Some(Fault::Failed);
        }
        let allowance = Self::allowance(&self.singular)?;
        self.sigbasis.time().is_none_or(|time| time > allowance).then_some(Fault::Loss)
    }
}

fn describe(end: &End) -> String {
    match end {
        End::Answered { time, .. } => format!("{:.3} s", time.as_secs_f64()),
        End::OutOfTime => "out of time".to_owned(),
        End::Failed(why) => format!("failed ({})", why.lines().next().unwrap_or_default()),
    }
}

impl fmt::Display for Race {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [ours, theirs] = [&self.sigbasis, &self.singular].map(describe);
        write!(f, "{}, {}: {ours}, Singular {theirs}", self.question, self.system)?;
        self.fault().map_or(Ok(()), |fault| write!(f, ": {fault}"))
    }
}

pub(super) struct Report {
    limit: Duration,
    /// Those of one question stand together.
    races: Vec<Race>,
}

impl Report {
    pub(super) fn new(limit: Duration, mut races: Vec<Race>) -> Self {
        races.sort_by(|a, b| (a.question, &a.system).cmp(&(b.question, &b.system)));
        Self { limit, races }
    }

    /// Whether losses are the only faults.
    pub(super) fn is_sound(&self) -> bool {
        self.races.iter().filter_map(Race::fault).all(|fault| fault == Fault::Loss)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let headings =
            ["Systems", "sigbasis finished", "Singular finished", "Compared", "Differ", "Losses"];
        let mut totals = Table::new(&["Question"], headings);
        let is_finished = |end: &End| end.time().is_some_and(|time| time <= self.limit);
        for races in self.races.chunk_by(|a, b| a.question == b.question) {
            let count =
                |test: &dyn Fn(&Race) -> bool| races.iter().filter(|race| test(race)).count();
            let counts = [
                races.len(),
                count(&|race| is_finished(&race.sigbasis)),
                count(&|race| is_finished(&race.singular)),
                count(&Race::is_compared),
                count(&|race| race.fault() == Some(Fault::Differs)),
                count(&|race| race.fault() == Some(Fault::Loss)),
            ];
            totals.push(&[&races[0].question], counts);
        }
        write!(f, "{totals}")?;
        let mut faults = Table::new(&["Fault", "Question", "System"], ["sigbasis", "Singular"]);
        for race in &self.races {
            if let Some(fault) = race.fault() {
                let ends = [&race.sigbasis, &race.singular].map(describe);
                faults.push(&[&fault, &race.question, &race.system], ends);
            }
        }
        if faults.is_empty() { Ok(()) } else { write!(f, "\n{faults}") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answered(milliseconds: u64, digest: &str) -> End {
        End::Answered { time: Duration::from_millis(milliseconds), digest: Some(digest.to_owned()) }
    }

    fn fault(singular: End, sigbasis: End) -> Option<Fault> {
        Race { question: Question::Lex, system: String::new(), singular, sigbasis }.fault()
    }

    #[test]
    fn a_loss_is_above_twice_the_time_and_a_tenth_of_a_second() {
        assert_eq!(fault(answered(200, "a"), answered(500, "a")), None);
        assert_eq!(fault(answered(200, "a"), answered(501, "a")), Some(Fault::Loss));
        assert_eq!(fault(answered(200, "a"), End::OutOfTime), Some(Fault::Loss));
        assert_eq!(fault(End::OutOfTime, End::OutOfTime), None);
    }

    #[test]
    fn a_wrong_answer_or_a_failure_counts_however_quick() {
        assert_eq!(fault(answered(200, "a"), answered(1, "b")), Some(Fault::Differs));
        assert_eq!(fault(End::OutOfTime, End::Failed(String::new())), Some(Fault::Failed));
    }
}
