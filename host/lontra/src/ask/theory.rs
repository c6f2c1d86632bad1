//! A problem that is read once, and searched in many variants.

use std::sync::{Arc, OnceLock};

use lontra_extend::campaign::StatementMaker;
use lontra_logic::Symbols;
use lontra_problem::TptpStatements;
use lontra_problem::variant::{Premise, Variant};
use lontra_syntax::tptp::{Call, Language, Role};
use lontra_syntax::{Diagnostic, Source};

use super::question::Question;
use crate::language::TptpText;
use crate::load::load;
use crate::reading::{Basis, Readings, Varied};
use crate::{Input, InputErrors, Job, Supplies};

/// Statements that were read once.
pub struct Theory {
    pub(crate) input: Input,
    /// The problem as it was read, under the strategy of the input.
    pub(crate) job: Job,
    /// What every search starts from.
    pub(crate) basis: Basis,
    readings: Arc<Readings>,
    /// All statements, and the maker of goals. A campaign has its own.
    stated: OnceLock<(Variant, StatementMaker)>,
}

impl Theory {
    /// Reads the texts of the input.
    pub fn open(input: Input) -> Result<Theory, InputErrors> {
        Theory::open_with(input, &Supplies::default())
    }

    /// Like [`open`](Self::open), with supplies for every search.
    pub(crate) fn open_with(input: Input, supplies: &Supplies) -> Result<Theory, InputErrors> {
        let mut first = input.basis()?;
        if let Some(text) = &mut first.tptp
            && let Some(stated) = text.stated.with_all_guards()
        {
            *text = TptpText::new(stated.into(), text.warnings.clone(), text.calls.clone()).into();
        }
        let mut job = Theory::read(&input, &first)?;
        supplies.read_into(&mut job)?;
        let basis = Basis { profiles: first.profiles, ..job.basis.clone() };
        Ok(Theory { input, job, basis, readings: Arc::default(), stated: OnceLock::new() })
    }

    /// The job of the problem as it stands. The searches will see to its strategy, so only the warnings
    /// about its text are kept.
    fn read(input: &Input, basis: &Basis) -> Result<Job, InputErrors> {
        let mut job = match &basis.tptp {
            // The campaign may bring the scripts that define the calls.
            Some(text) => {
                let plain = TptpText::new(text.stated.clone(), text.warnings.clone(), Vec::new());
                let mut job =
                    load(input, &Basis { tptp: Some(plain.into()), ..basis.clone() }, None)?;
                job.basis.tptp.clone_from(&basis.tptp);
                job
            }
            None => load(input, basis, None)?,
        };
        job.warnings.retain(|warning| warning.place.is_some());
        Ok(job)
    }

    /// What may not mean what the author of the texts thinks.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.job.warnings
    }

    /// The problem with this `goal` in place of its own goals, or without one as it stands. A goal is a
    /// formula in the language of the theory, and its free variables are universal.
    ///
    /// The question has the `strategy` of that input, whose texts do not count.
    pub fn question(
        &self,
        goal: Option<&Source>,
        strategy: Input,
        supplies: Supplies,
    ) -> Result<Question, InputErrors> {
        let (mut variant, mut maker) = self.stated().clone();
        if let Some(goal) = goal {
            let conjecture = self.conjecture(goal, &mut maker)?;
            variant = variant.retaining(|premise| !premise.is_goal()).adding(vec![conjecture]);
        }
        let settings = [&self.input.settings[..], &strategy.settings].concat();
        let input = Input { sources: self.input.sources.clone(), settings, ..strategy };
        let basis = Basis { profiles: input.find_profiles()?, ..self.basis.clone() };
        let strategy_key = format!("{:?} {:?}", input.profiles, input.settings);
        let basis = self.vary(basis, variant, maker.vocabulary, strategy_key);
        Ok(Question::of(input, basis, supplies))
    }

    fn stated(&self) -> &(Variant, StatementMaker) {
        self.stated.get_or_init(|| {
            let variant = Variant::of(&self.job.problem);
            let mut maker = StatementMaker::new(self.job.problem.clone().into(), &variant);
            maker.keeps_kinds_apart |= self.basis.prover9.is_some();
            (variant, maker)
        })
    }

    fn conjecture(
        &self,
        goal: &Source,
        maker: &mut StatementMaker,
    ) -> Result<Arc<Premise>, InputErrors> {
        let formula = match &self.basis.prover9 {
            Some(read) => {
                (Language::Fof, read.read_goal(goal, Arc::make_mut(&mut maker.vocabulary))?)
            }
            None => maker.read(goal, &self.job.notation)?,
        };
        let made = maker.premise(Some("goal"), Role::Conjecture, formula, goal.text());
        Ok(made.map_err(|cause| Diagnostic::error(cause).at(goal, goal.line_span(1)))?)
    }

    /// The basis for a variant, whose statements have the symbols of `vocabulary`. The `strategy_key`
    /// describes the profiles and settings of its search.
    pub(crate) fn vary(
        &self,
        mut basis: Basis,
        variant: Variant,
        vocabulary: Arc<Symbols>,
        strategy_key: String,
    ) -> Basis {
        if let Some(text) = &self.basis.tptp {
            let statements =
                variant.premises.iter().map(|premise| premise.statement.clone()).collect();
            let added = variant
                .premises
                .iter()
                .filter(|premise| premise.id.0 as usize >= text.stated.list().len());
            let made =
                added.flat_map(|premise| Call::all_in(&premise.statement.formula, &vocabulary));
            let is_guard = |call: &Call| {
                self.job.problem.sorting().is_some_and(|it| it.guarded_by(call.symbol).is_some())
            };
            let calls =
                text.calls.iter().cloned().chain(made.filter(|call| !is_guard(call))).collect();
            let stated = TptpStatements::new(statements, Symbols::clone(&vocabulary))
                .with_sorts(text.stated.sorted().cloned());
            basis.tptp = Some(Arc::new(TptpText::new(stated.into(), Vec::new(), calls)));
        }
        basis.varied =
            Some(Varied { variant, vocabulary, readings: self.readings.clone(), strategy_key });
        basis
    }
}
