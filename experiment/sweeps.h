#pragma once

#include "experiment/experiment.h"

namespace canopy {

/// A key of an experiment's file, with the values that it takes in turn.
struct SweptKey {
    /// What a value of a repeatable setting is made of. Any other value is one text.
    using Texts = std::vector<std::string>;

    std::string key;
    std::vector<Texts> values;
    bool isSetting = true;
    /// It differs between runs, or at least is a method's own.
    bool hasColumn = false;
    bool isInLabel = false;
};

/// An entry under `maps` or `methods`.
struct MapEntry {
    std::string name;
    QString file;
    std::vector<SweptKey> sweeps{};
};

struct MethodEntry {
    std::string name{}; ///< Empty for one that is called by its method.
    QStringList command{};
    QString routes{};
    std::vector<SweptKey> sweeps{};
    /// By map: a figure for each variant, in the order in which they are swept.
    std::map<std::string, std::vector<std::string>> published{};
};

/// Adds a run for each mix of their values, without those that differ only in settings which have no effect.
/// A method's value holds over a map's, that over one in `common`, and one in `overrides` over all. Throws
/// `InputError`.
void addRuns(Experiment& experiment, const std::vector<MapEntry>& maps,
             const std::vector<MethodEntry>& methods, const std::vector<SweptKey>& common,
             const std::vector<SweptKey>& overrides);

} // namespace canopy
