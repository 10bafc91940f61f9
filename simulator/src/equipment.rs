//! All that a run is given before it starts: what the options open, read or create.

use std::path::Path;
use std::rc::Rc;

use basc_runtime::Nanos;
use basc_runtime::manifest::Manifest;

use crate::card::FolderCard;
use crate::circuit::Circuit;
use crate::eeprom::Eeprom;
use crate::ending::Stop;
use crate::record::Recorder;
use crate::scenario::{Scenario, Script};
use crate::screen::Video;
use crate::{Observer, RunOptions, protect_sources};

pub(crate) struct Equipment {
    pub circuit: Circuit,
    pub script: Option<Script>,
    /// When the run ends, by `--for` or else by the scenario.
    pub duration: Option<Nanos>,
    pub card: Option<FolderCard>,
    pub video: Option<Box<Video>>,
    pub eeprom: Eeprom,
    /// What to tell the user before the program starts.
    pub notice: String,
}

impl Equipment {
    /// What only reads comes first, so that a faulty call overwrites nothing.
    pub fn open(
        manifest: &Manifest,
        options: &RunOptions,
        observer: Option<&Rc<dyn Observer>>,
    ) -> Result<Self, Stop> {
        let load =
            |path| Scenario::load(path, options.scenario_text.clone(), manifest, options.duration);
        let scenario = options.scenario.as_deref().map(load);
        let Scenario { mut parts, script, duration, eeprom: presets, inputs, text } =
            scenario.transpose().map_err(Stop::BadScenario)?.unwrap_or_default();
        options.check_files_differ(&inputs)?;
        for (option, file) in options.outputs() {
            let sources = manifest.files.iter().map(Path::new);
            protect_sources(sources, option, file).map_err(Stop::Failed)?;
        }
        // Under an observer there is no last step, since deeds may follow.
        let last_step = script.as_ref().filter(|_| observer.is_none()).and_then(Script::last_step);
        let duration = options.duration.or(duration).or(last_step);
        if options.unattended && duration.is_none() {
            return Err(Stop::Failed(
                "the scenario has no end: give it a `for`, or a last step".to_owned(),
            ));
        }
        let mut notice = String::new();
        for option in &options.serial {
            let (part, line) = option.open(manifest)?;
            parts.push(part);
            notice += &line;
        }
        let card = FolderCard::insert(options.sd.as_deref())?;
        let video = Video::open(manifest, options.screenshot.as_deref(), observer.is_some())?;
        let mut eeprom = Eeprom::open(manifest, options.eeprom.as_deref())?;
        presets.iter().for_each(|(address, bytes)| eeprom.preset(*address, bytes));
        let recorder = Recorder::open(manifest, options, observer.cloned())?;
        if let Some(observer) = observer {
            let scenario = options.scenario.as_deref().map(|path| (path, text.as_str()));
            observer.power_up(scenario, eeprom.bytes());
        }
        let circuit = Circuit::new(manifest, parts, recorder);
        Ok(Self { circuit, script, duration, card, video, eeprom, notice })
    }
}
