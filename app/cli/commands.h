#pragma once

#include "job/settings.h"

#include <set>

namespace canopy::cli {

enum ExitStatus { Done = 0, Failed = 1, BadInput = 2, CannotWrite = 3 };

/// Everything that the command line can say. Each command reads its own part.
struct Arguments {
    QStringList inputs;
    QString output;
    Settings settings;
    std::string format;               ///< For `export`.
    std::vector<std::string> methods; ///< These two are for `compare`.
    std::set<int> robotCounts;
    bool passages = false;     ///< `model` is to give the relaxation over passages.
    bool writesShapes = false; ///< `import` is to write GeoJSON.
};

/// These throw `InputError`, `WriteError` or `NoPlanError`.
ExitStatus planCommand(const Arguments& arguments);
ExitStatus replanCommand(const Arguments& arguments);
ExitStatus reviewCommand(const Arguments& arguments);
ExitStatus modelCommand(const Arguments& arguments);
ExitStatus compareCommand(const Arguments& arguments);
ExitStatus checkCommand(const Arguments& arguments);
ExitStatus importCommand(const Arguments& arguments);
ExitStatus exportCommand(const Arguments& arguments);

} // namespace canopy::cli
