//! Steps a search to its end, and lets the user in between the steps.

use lontra::report::{Ending, Interruption, Report};
use lontra::search::Search;
use lontra::{Flag, Job, Param, Setting, StopReason};

use crate::interact::{Dialogue, Killed, Wish};
use crate::watch::Watch;

pub struct Session<'a> {
    job: &'a Job,
    report: &'a mut Report,
    watch: &'a Watch,
    /// How many times the search was forked to get here.
    level: usize,
}

impl<'a> Session<'a> {
    pub fn new(job: &'a Job, report: &'a mut Report, watch: &'a Watch) -> Self {
        Session { job, report, watch, level: 0 }
    }

    /// Searches and reports from start to end. Returns the exit code.
    pub fn run(mut self, search: &mut Search) -> u8 {
        self.watch.catch_signals();
        self.watch.searching();
        self.report.begin(self.job);
        let end = self.search(search);
        self.finish(search, end)
    }

    fn search(&mut self, search: &mut Search) -> Result<StopReason, Killed> {
        loop {
            if let Some(reason) = search.step(self.report) {
                return Ok(reason);
            }
            self.report.between_steps(search);
            if self.watch.wants_pause() || is_pause_due(search) {
                self.interact(search)?;
            }
            self.ask_for_given(search)?;
        }
    }

    fn finish(&mut self, search: &Search, end: Result<StopReason, Killed>) -> u8 {
        self.watch.ending();
        let (reason, interruption) = match end {
            Ok(reason) => (reason, self.watch.interruption()),
            Err(Killed) => (StopReason::Interrupted, Some(Interruption::Command)),
        };
        self.report.finish(&Ending { job: self.job, search, reason: &reason, interruption })
    }

    fn interact(&mut self, search: &mut Search) -> Result<(), Killed> {
        let off = Setting::Param(Param::InterruptGiven, -1);
        let Some(mut dialogue) = self.open_dialogue(search, off) else { return Ok(()) };
        dialogue.begin(self.level, search);
        loop {
            match dialogue.obey(search, &self.watch.clocks()) {
                Wish::Continue => break,
                Wish::Kill => return Err(Killed),
                Wish::Fork => {
                    self.fork(search.clone());
                    self.watch.talking(search.statistics());
                    dialogue.resume(self.level);
                }
            }
        }
        dialogue.end(self.level);
        self.watch.searching();
        Ok(())
    }

    /// Lets the user work with a copy of the search until that ends.
    fn fork(&mut self, mut copy: Search) {
        self.level += 1;
        let end = self.interact(&mut copy).and_then(|()| {
            self.ask_for_given(&mut copy)?;
            self.search(&mut copy)
        });
        self.finish(&copy, end);
        self.level -= 1;
    }

    fn ask_for_given(&mut self, search: &mut Search) -> Result<(), Killed> {
        if search.options()[Flag::InteractiveGiven] && search.statistics().sos_size > 0 {
            let off = Setting::Flag(Flag::InteractiveGiven, false);
            if let Some(mut dialogue) = self.open_dialogue(search, off) {
                dialogue.choose_given(search)?;
                self.watch.searching();
            }
        }
        Ok(())
    }

    /// Without a terminal, the option that asked for one is turned `off` and the search goes on.
    fn open_dialogue(&mut self, search: &mut Search, off: Setting) -> Option<Dialogue> {
        let output = self.report.output();
        match Dialogue::open(&self.job.notation, output.clone()) {
            Ok(dialogue) => {
                self.watch.talking(search.statistics());
                Some(dialogue)
            }
            Err(error) => {
                let name = off.name().about().name;
                output.announce(&format!(
                    "\nWARNING: {name} needs a terminal ({error}), so the search goes on without it.\n"
                ));
                search.change(off).expect("the options of interaction can change at any time");
                self.watch.searching();
                None
            }
        }
    }
}

fn is_pause_due(search: &Search) -> bool {
    let given = search.statistics().given;
    let interval = search.options().limit(Param::InterruptGiven);
    interval.is_some_and(|interval| given > 0 && given.is_multiple_of(interval))
}
