//! The plugin's settings, from LLVM's options and from the environment.

use std::str::FromStr;

use crate::model::Model;

/// Where the pass goes in LLVM's standard pipelines. Mirrors `HgvnPlace` in bridge/plugin.cpp.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Place {
    Late,
    Replace,
    Last,
}

impl FromStr for Place {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "late" => Ok(Self::Late),
            "replace" => Ok(Self::Replace),
            "last" => Ok(Self::Last),
            _ => Err(format!("unknown place '{name}': expected late, replace or last")),
        }
    }
}

struct Switch(bool);

impl FromStr for Switch {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "1" | "true" => Ok(Self(true)),
            "0" | "false" => Ok(Self(false)),
            _ => Err(format!("unknown value '{text}': expected 1 or 0")),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub(super) struct Settings {
    pub(super) place: Place,
    pub(super) model: Model,
    pub(super) check: bool,
}

impl Settings {
    /// `value_of` gives an option, a variable or the parameter in the pipeline. An empty value
    /// counts as absent.
    pub(super) fn read(
        default_place: Place,
        value_of: impl Fn(&str) -> String,
    ) -> Result<Self, String> {
        let place = first(&["-gvn-herbrand-place", "HERBRAND_GVN_PLACE"], &value_of)?;
        let place = place.unwrap_or(default_place);
        let models =
            [PARAMETER, "-gvn-herbrand-model", "-herbrand-gvn-model", "HERBRAND_GVN_MODEL"];
        let default_model = if place == Place::Replace { Model::Full } else { Model::default() };
        let check = first(&["-gvn-herbrand-check", "HERBRAND_GVN_CHECK"], &value_of)?;
        Ok(Self {
            place,
            model: first(&models, &value_of)?.unwrap_or(default_model),
            check: check.is_some_and(|Switch(on)| on),
        })
    }
}

/// Stands for the model in `herbrand-gvn<full>`.
pub(super) const PARAMETER: &str = "";

fn first<T: FromStr<Err = String>>(
    names: &[&str],
    value_of: &impl Fn(&str) -> String,
) -> Result<Option<T>, String> {
    let given =
        names.iter().map(|name| (name, value_of(name))).find(|(_, value)| !value.is_empty());
    given
        .map(|(name, value)| {
            value.parse().map_err(|cause| {
                if *name == PARAMETER { cause } else { format!("{name}: {cause}") }
            })
        })
        .transpose()
}
