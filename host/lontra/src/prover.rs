//! A search in progress, and what it leaves.

use lontra_logic::{Proof, Symbols};
use lontra_search::{Observer, Options, Search, Statistics, StopReason};
use lontra_syntax::{Diagnostic, Notation};

use crate::report::otter::ClauseWriter;

/// A search. A clone goes on by itself, on any thread.
///
/// ```
/// use lontra::{Input, Param, Setting, StopReason};
///
/// let counting = "set(hyper_res).
///     list(usable). -p(x) | p(s(x)). end_of_list.
///     list(sos). p(0). end_of_list.";
/// let mut prover = Input::text(counting).load()?.start()?;
/// while prover.search().statistics().given < 3 {
///     assert!(prover.step().is_none());
/// }
/// let mut copy = prover.clone();
/// copy.search_mut().change(Setting::Param(Param::MaxGiven, 10)).unwrap();
/// let outcome = copy.run();
/// assert_eq!((outcome.reason, outcome.statistics.given), (StopReason::MaxGiven, 10));
/// assert_eq!(prover.search().statistics().given, 3);
/// # Ok::<(), lontra::InputErrors>(())
/// ```
#[derive(Clone)]
pub struct Prover {
    search: Search,
    notation: Notation,
    warnings: Vec<Diagnostic>,
}

impl Prover {
    pub(crate) fn new(search: Search, notation: Notation, warnings: Vec<Diagnostic>) -> Prover {
        Prover { search, notation, warnings }
    }

    /// What shows only once the scripts and plugins are loaded, such as a parameter that none reads
    /// or a function that none declares.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The first call processes the input, and each later one gives one clause. Returns the
    /// outcome once the search has ended.
    pub fn step(&mut self) -> Option<Outcome> {
        self.step_with(&mut ())
    }

    /// Like [`step`](Self::step), and tells `observer` what happens.
    pub fn step_with(&mut self, observer: &mut dyn Observer) -> Option<Outcome> {
        self.search.step(observer).map(|reason| self.outcome(reason))
    }

    /// Searches to the end.
    pub fn run(&mut self) -> Outcome {
        self.run_with(&mut ())
    }

    /// Searches to the end, and tells `observer` what happens.
    ///
    /// ```
    /// use lontra::{Context, Event, Input, Observer};
    ///
    /// struct GivenWeights(Vec<i32>);
    ///
    /// impl Observer for GivenWeights {
    ///     fn notify(&mut self, event: Event<'_>, _: &Context<'_>) {
    ///         if let Event::Given(clause) = event {
    ///             self.0.push(clause.weight());
    ///         }
    ///     }
    /// }
    ///
    /// let mut weights = GivenWeights(Vec::new());
    /// let input = Input::text("set(binary_res). list(sos). p(f(a)). q. end_of_list.");
    /// input.load()?.start()?.run_with(&mut weights);
    /// assert_eq!(weights.0, [1, 3]);
    /// # Ok::<(), lontra::InputErrors>(())
    /// ```
    pub fn run_with(&mut self, observer: &mut dyn Observer) -> Outcome {
        let reason = self.search.run(observer);
        self.outcome(reason)
    }

    /// The clause lists, options and statistics as they are now.
    pub fn search(&self) -> &Search {
        &self.search
    }

    /// The search, to change an option or choose a given clause between steps.
    pub fn search_mut(&mut self) -> &mut Search {
        &mut self.search
    }

    pub(crate) fn outcome(&self, reason: StopReason) -> Outcome {
        Outcome {
            reason,
            proofs: self.search.proofs().to_vec(),
            statistics: self.search.statistics().clone(),
            symbols: self.search.symbols().clone(),
            options: self.search.options().clone(),
            notation: self.notation.clone(),
        }
    }
}

/// How a search ended, and what it found.
///
/// ```
/// let outcome = lontra::prove(
///     "set(binary_res). list(sos). likes(ann, tea). -likes(x, tea) | $ans(x). end_of_list.",
/// )?;
/// let last = outcome.proof().and_then(|proof| proof.steps.last()).unwrap();
/// let answer = last.clause.literals.as_clause().literals().next().unwrap();
/// let who = answer.atom().args().next().and_then(|term| term.sym()).unwrap();
/// assert_eq!(outcome.symbols.name(who), "ann");
/// # Ok::<(), lontra::InputErrors>(())
/// ```
#[derive(Clone)]
pub struct Outcome {
    /// Why it ended. With `max_proofs` above 1, any reason can come with proofs.
    pub reason: StopReason,
    /// The proofs, in the order in which they were found.
    pub proofs: Vec<Proof>,
    /// The counters at the end.
    pub statistics: Statistics,
    /// The names of the symbols in the proofs.
    pub symbols: Symbols,
    options: Options,
    notation: Notation,
}

impl Outcome {
    /// The first proof.
    pub fn proof(&self) -> Option<&Proof> {
        self.proofs.first()
    }

    /// The steps of one of the proofs in Otter's notation, one to a line.
    pub fn show(&self, proof: &Proof) -> String {
        let mut text = String::new();
        ClauseWriter::new(&self.notation).steps(&mut text, proof, &self.symbols, &self.options);
        text
    }
}

impl std::fmt::Debug for Outcome {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let proofs: Vec<String> = self.proofs.iter().map(|proof| self.show(proof)).collect();
        f.debug_struct("Outcome")
            .field("reason", &self.reason)
            .field("proofs", &proofs)
            .field("statistics", &self.statistics)
            .finish_non_exhaustive()
    }
}
