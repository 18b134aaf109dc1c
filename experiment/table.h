#pragma once

#include <string>
#include <vector>

namespace canopy {

/// All its texts are plain, whatever marks they hold.
struct Table {
    struct Entry {
        std::string text;
        std::string aside{}; ///< It follows the text, and is never bold.
        bool isBest = false;
    };

    std::string title;
    std::string caption;
    std::vector<std::vector<Entry>> rows{}; ///< The first has the headings.
};

std::string markdownOf(const Table& table);
/// It needs no package.
std::string latexOf(const Table& table);
std::string htmlOf(const Table& table);

} // namespace canopy
