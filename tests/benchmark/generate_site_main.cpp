// Writes a generated site as a ROS map, for the benchmark.

#include "planner/io/text/files.h"
#include "tests/support/sites.h"

#include <QCoreApplication>
#include <QFileInfo>

#include <iostream>

int main(int argc, char** argv)
{
    using namespace canopy;
    const QCoreApplication application(argc, argv);
    const QStringList words = QCoreApplication::arguments();
    if (words.size() != 6 || (words[1] != "building" && words[1] != "lawn")) {
        std::cerr << "usage: canopy-generate-site building|lawn SIDE_METRES DEGREES SEED OUT.yaml\n";
        return 2;
    }
    const double side = words[2].toDouble();
    const double degrees = words[3].toDouble();
    const auto rooms = static_cast<int>(side / kRoomSide);
    const FloorPlan plan = words[1] == "lawn" ? curvedLawn(side / 2, words[4].toULongLong())
                                              : building(rooms, rooms, words[4].toULongLong());
    const Position axis = unitVector(degrees * std::numbers::pi / 180);
    const Map site =
        scanOf(turned(plan, degrees), std::ceil(side / 2 * (std::abs(axis.x) + std::abs(axis.y))) + 1);
    const QString image = words[5] + ".pgm";
    writeFile(image, imageOf(site));
    writeFile(words[5], rosMapOf(site, QFileInfo(image).fileName().toStdString()));
    return 0;
}
