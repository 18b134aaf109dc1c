#pragma once

#include <string>

namespace canopy {

/// Plain words for a stage of a solve. Files hold its token.
struct StageWords {
    std::string brief;    ///< For plots and progress lines.
    std::string activity; ///< While it runs.
    std::string finder;   ///< Completes "Found by".
};

/// A stage that is not known keeps its token.
StageWords wordsForStage(const std::string& token);

} // namespace canopy
