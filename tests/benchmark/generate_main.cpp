// Prints a generated map, for the benchmark.

#include "planner/generate/generate.h"
#include "planner/io/native/map_file.h"

#include <QCoreApplication>

#include <iostream>

int main(int argc, char** argv)
{
    using namespace canopy;
    const QCoreApplication application(argc, argv);
    const QStringList words = QCoreApplication::arguments();
    const auto landscape =
        QStringList{"empty", "rooms", "maze", "terrain", "scattered"}.indexOf(words.value(1));
    if (words.size() != 7 || landscape < 0) {
        std::cerr << "usage: canopy-generate empty|rooms|maze|terrain|scattered WIDTH HEIGHT ROBOTS "
                     "spread|docked SEED\n";
        return 2;
    }
    std::cout << mapText(generateMap({static_cast<Landscape>(landscape), words[2].toInt(), words[3].toInt(),
                                      words[4].toInt(), words[5] == "docked", words[6].toULongLong()}));
    return 0;
}
