//! What has been read for a run, and is not read again for the slices of its schedule or the searches
//! of its campaign.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use lontra_check::Structure;
use lontra_extend::Sink;
use lontra_extend::callbacks::Callbacks;
use lontra_extend::campaign::NamedClauses;
use lontra_extend::profile::{InputFacts, Profile, ScriptText, Strategy};
use lontra_logic::Symbols;
use lontra_problem::Problem;
use lontra_problem::variant::Variant;
use lontra_search::SetupPart;
use lontra_syntax::{Notation, Source, Span};

use crate::language::{Language, TptpText};
use crate::prover9::Prover9Input;

/// What the reader of a language makes of the texts.
#[derive(Clone)]
pub(crate) struct Reading {
    pub problem: Problem,
    pub language: Language,
    pub notation: Notation,
    pub facts: InputFacts,
    /// May be left empty.
    pub places: Places,
}

/// Where the parts of a problem were written.
#[derive(Clone, Default)]
pub(crate) struct Places {
    pub parts: Vec<(SetupPart, Source, Span)>,
    /// One for each of the problem's `mace_constraints`.
    pub constraints: Vec<(Source, Span)>,
}

/// How an input in Otter's language is read depends on the strategy so far, which its commands then change.
/// So there is a reading for each opening strategy, under a key that describes that.
pub(crate) type Readings = Mutex<HashMap<String, (Strategy, Reading)>>;

/// All that a job is made from, besides its [`Input`](crate::Input).
#[derive(Clone, Default)]
pub(crate) struct Basis {
    /// The profiles that open the strategy.
    pub profiles: Vec<Profile>,
    /// Scripts that act after those of the input.
    pub scripts: Vec<ScriptText>,
    pub included: HashMap<PathBuf, Source>,
    /// The statements, unless the input is in Otter's language.
    pub tptp: Option<Arc<TptpText>>,
    /// What the input says beside them, if it is in Prover9's language.
    pub prover9: Option<Arc<Prover9Input>>,
    pub hints: Vec<Arc<NamedClauses>>,
    pub models: Arc<[Structure]>,
    pub sink: Option<Sink>,
    pub callbacks: Option<Callbacks>,
    pub varied: Option<Varied>,
}

/// How a campaign has varied the problem that was read.
#[derive(Clone)]
pub(crate) struct Varied {
    pub variant: Variant,
    pub vocabulary: Arc<Symbols>,
    pub readings: Arc<Readings>,
    /// Describes the profiles and settings, for the `readings`.
    pub strategy_key: String,
}
