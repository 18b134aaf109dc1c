#pragma once

#include "planner/solve/options.h"

#include <QCoreApplication>

namespace canopy {

/// What the window calls the methods and their stages. Files use tokens instead.
class MethodNames {
    Q_DECLARE_TR_FUNCTIONS(MethodNames)

public:
    struct Names {
        QString brief; ///< For tables and titles.
        QString full;
        QString advice; ///< When to pick it.
    };
    struct StageNames {
        QString brief;    ///< For plots.
        QString activity; ///< While it runs.
        QString finder;   ///< Completes "Found by".
    };

    /// All but local search, which is what Automatic does.
    static std::vector<MethodInfo> offered();
    static Names of(Method method);
    /// A stage that it does not know keeps its token.
    static StageNames ofStage(const QString& token);
};

} // namespace canopy
