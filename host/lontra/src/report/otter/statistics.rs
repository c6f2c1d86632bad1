//! The blocks of statistics and times, in Otter's columns.

use std::time::{Duration, Instant};

use lontra_search::{Flag, Name, Options, Param, Search, Statistics};

use crate::platform::ProcessorTime;

const HEADING: &str = "\n-------------- statistics -------------\n";

/// How long a run and its phases have taken.
#[derive(Clone, Copy, Debug)]
pub struct Clocks {
    start: Instant,
    /// The processor time at which the input was read.
    pub(super) input_read: Duration,
    /// The processor time at which the main loop began.
    pub(super) search_started: Option<Duration>,
    /// The time spent on writing events; measured only under the flag `clocks`.
    pub(super) printing: Duration,
}

impl Clocks {
    /// Starts the wall clock.
    pub fn start() -> Clocks {
        let (start, zero) = (Instant::now(), Duration::ZERO);
        Clocks { start, input_read: zero, search_started: None, printing: zero }
    }

    /// The wall-clock time since the start.
    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    /// The statistics of a search, in as much detail as `stats_level` asks for.
    pub fn statistics(&self, search: &Search) -> String {
        self.statistics_at(search.options()[Param::StatsLevel], search)
    }

    /// The statistics of a search, in the detail of this level.
    pub fn statistics_at(&self, level: i32, search: &Search) -> String {
        let blocks = self.blocks(level, search.options(), search.statistics());
        if level == 0 { blocks } else { blocks + &hook_usage(search) }
    }

    /// The counters and the times, in the detail of this level.
    pub(super) fn blocks(&self, level: i32, options: &Options, statistics: &Statistics) -> String {
        let mut text = String::new();
        if level >= 4 {
            text += &all_options(options);
        }
        if level >= 3 {
            text += &memory(statistics);
        }
        let mut counters = match level {
            0 => return text,
            1 => brief_statistics(statistics),
            _ => full_statistics(statistics, options),
        };
        if options.splits() {
            let heading =
                format!("\n------- statistics (process {}) -------\n", std::process::id());
            counters.replace_range(..HEADING.len(), &heading);
        }
        text + &counters + &self.times(options)
    }

    fn times(&self, options: &Options) -> String {
        let now = ProcessorTime::now();
        let wall = self.elapsed();
        let mut text = String::from("\n----------- times (seconds) -----------\n");
        for (name, time) in [("user CPU time", now.user), ("system CPU time", now.system)] {
            text += &format!("{name:17}{:10.2}          {}\n", time.as_secs_f64(), spelled(time));
        }
        text += &format!("wall-clock time  {:7}             {}\n", wall.as_secs(), spelled(wall));
        if options[Flag::Clocks] {
            let search_started = self.search_started.unwrap_or(now.total());
            for (name, time) in [
                ("input time", search_started),
                ("  process input", search_started.saturating_sub(self.input_read)),
                ("search time", now.total().saturating_sub(search_started)),
                ("  print_cl time", self.printing),
            ] {
                text += &format!("{name:17}{:10.2}\n", time.as_secs_f64());
            }
        }
        text
    }
}

fn spelled(time: Duration) -> String {
    let seconds = time.as_secs();
    format!("({} hr, {} min, {} sec)", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// The heading, and each row whose condition holds.
fn block(rows: &[(&str, u64, bool)]) -> String {
    let shown = rows.iter().filter(|&&(.., is_shown)| is_shown);
    shown.fold(HEADING.to_owned(), |text, (name, count, _)| text + &format!("{name:25}{count:7}\n"))
}

/// The block of `stats_level` 1.
pub fn brief_statistics(counts: &Statistics) -> String {
    let is_hot = counts.hot_size > 0;
    block(&[
        ("clauses given", counts.given, true),
        ("clauses generated", counts.generated, true),
        ("  (hot clauses generated)", counts.hot_generated, is_hot),
        ("clauses kept", counts.kept, true),
        ("  (hot clauses kept)", counts.hot_kept, is_hot),
        ("clauses forward subsumed", counts.forward_subsumed, true),
        ("clauses back subsumed", counts.back_subsumed, true),
        ("Kbytes malloced", counts.kilobytes, true),
    ])
}

#[rustfmt::skip]
fn full_statistics(counts: &Statistics, options: &Options) -> String {
    let is_hot = counts.hot_size > 0;
    // Otter has no row for what this flag drops, and programs read the block.
    let shows_filtered = counts.filtered > 0 && !options[Flag::DiscardNonOrientableEq];
    block(&[
        ("clauses given", counts.given, true),
        ("clauses generated", counts.generated, true),
        ("  (hot clauses generated)", counts.hot_generated, is_hot),
        ("  binary_res generated", counts.binary_generated, options[Flag::BinaryRes]),
        ("  hyper_res generated", counts.hyper_generated, options[Flag::HyperRes]),
        ("  neg_hyper_res generated", counts.neg_hyper_generated, options[Flag::NegHyperRes]),
        ("  para_from generated", counts.para_from_generated, options[Flag::ParaFrom]),
        ("  para_into generated", counts.para_into_generated, options[Flag::ParaInto]),
        ("  factors generated", counts.factors_generated, options[Flag::Factor]),
        ("  gL rule generated", counts.geometric_generated, options[Flag::GeometricRule]),
        ("  demod_inf generated", counts.demod_inf_generated, options[Flag::DemodInf]),
        ("  ur_res generated", counts.ur_generated, options[Flag::UrRes]),
        ("  linked_ur_res generated", counts.linked_generated, options[Flag::LinkedUrRes]),
        ("  back unit del. gen.", counts.back_unit_deletion_generated, options[Flag::BackUnitDeletion]),
        ("demod & eval rewrites", counts.rewrites, true),
        ("clauses wt,lit,sk delete", counts.weight_deleted, true),
        ("clauses filtered out", counts.filtered, shows_filtered),
        ("tautologies deleted", counts.tautologies, true),
        ("clauses forward subsumed", counts.forward_subsumed, true),
        ("cl not subsumed due to ancestor_subsume ", counts.not_ancestor_subsumed, options[Flag::AncestorSubsume]),
        ("  (subsumed by sos)", counts.subsumed_by_sos, true),
        ("unit deletions", counts.unit_deletions, true),
        ("factor simplifications", counts.factor_simplifications, true),
        ("clauses kept", counts.kept, true),
        ("  (hot clauses kept)", counts.hot_kept, is_hot),
        ("new demodulators", counts.new_demodulators, true),
        ("empty clauses", counts.empty_clauses, true),
        ("clauses back demodulated", counts.back_demodulated, true),
        ("clauses back subsumed", counts.back_subsumed, true),
        ("usable size", counts.usable_size, true),
        ("sos size", counts.sos_size, true),
        ("demodulators size", counts.demodulators_size, true),
        ("passive size", counts.passive_size, true),
        ("hot size", counts.hot_size, true),
        ("Kbytes malloced", counts.kilobytes, true),
        ("linked UR depth hits", counts.linked_depth_hits, options[Flag::LinkedUrRes]),
        ("linked UR deduct hits", counts.linked_size_hits, options[Flag::LinkedUrRes]),
        ("demodulations stopped by limit ", counts.demod_limits, counts.demod_limits > 0),
    ])
}

fn memory(counts: &Statistics) -> String {
    let mut text = String::from("\n------------- memory usage ------------\n");
    text += &format!("{:25}{:7} K\n", "the search's own data", counts.kilobytes);
    if let Some(bytes) = crate::platform::resident_bytes() {
        text += &format!("{:25}{:7} K\n", "the whole process", bytes / 1024);
    }
    text
}

/// Every option as a command, three to a line.
fn all_options(options: &Options) -> String {
    let mut text = String::from("\n--------------- options ---------------");
    let (flags, params): (Vec<Name>, _) =
        Name::all().partition(|name| matches!(name, Name::Flag(_)));
    for names in [flags, params] {
        for row in names.chunks(3) {
            text.push('\n');
            text.extend(row.iter().map(|&name| format!("{}. ", options.setting(name))));
        }
        text.push('\n');
    }
    text
}

fn hook_usage(search: &Search) -> String {
    let usage = search.hook_usage();
    let Some(width) = usage.iter().map(|used| used.hook.chars().count().max(17)).max() else {
        return String::new();
    };
    let mut text = String::from("\n---------------- hooks ----------------\n");
    text += &format!("{:width$}{:>12}{:>10}  from\n", "hook", "calls", "seconds");
    for used in usage {
        let (hook, calls, seconds) = (used.hook, used.calls, used.time.as_secs_f64());
        text += &format!("{hook:width$}{calls:12}{seconds:10.3}  {}\n", used.extension);
    }
    text
}
