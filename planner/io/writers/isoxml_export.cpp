#include "planner/base/errors.h"
#include "planner/io/geo/isoxml.h"
#include "planner/io/text/text.h"
#include "planner/io/writers/farm_files.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/waypoints.h"
#include "planner/io/writers/xml_writer.h"

namespace canopy {
namespace {

/// Of a name.
constexpr int kLongestDesignator = 32;

/// The longest stretch that is worked without a corner, and if possible well inside the field.
Polyline typicalLane(const Plan& plan)
{
    constexpr double kSharpestBend = 0.1; // In radians.
    constexpr double kHeadlandInWidths = 2.5;
    const Map& map = *plan.map;
    std::vector<Polyline> lanes;
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        const std::vector<Waypoint> points = waypointsOf(plan, robot, Detail::Corners);
        for (int index = 0; index + 1 < sizeOf(points); ++index) {
            if (!points[index].toolIsOn)
                continue;
            if (index == 0 || !points[index - 1].toolIsOn ||
                std::abs(angleBetween(unitVector(points[index - 1].yaw), unitVector(points[index].yaw))) >
                    kSharpestBend)
                lanes.push_back({points[index].at});
            lanes.back().push_back(points[index + 1].at);
        }
    }
    if (map.site()->pattern.lanes == LaneShape::Straight)
        for (const Polyline& lane : std::exchange(lanes, {}))
            for (int index = 1; index < sizeOf(lane); ++index)
                lanes.push_back({lane[index - 1], lane[index]});
    return lanes.empty() ? Polyline() : std::ranges::max(lanes, {}, [&](const Polyline& lane) {
        const Position middle =
            map.frame->toLocal(between(lane[lane.size() / 2 - 1], lane[lane.size() / 2], 0.5));
        return std::pair(
            map.site()->shapes.layer(Role::Cover).holds(middle, middle, kHeadlandInWidths * map.toolWidth()),
            lengthOf(lane));
    });
}

class TaskFileWriter {
public:
    TaskFileWriter(const Plan& plan, const MapOnEarth& earth) : m_plan(plan), m_map(*plan.map), m_earth(earth)
    {
    }

    std::string text()
    {
        const Shapes fields = fieldsForTerminal(m_map);
        m_xml.element("ISO11783_TaskData",
                      {{"VersionMajor", "4"},
                       {"VersionMinor", "2"},
                       {"ManagementSoftwareManufacturer", "Canopy"},
                       {"ManagementSoftwareVersion", CANOPY_VERSION},
                       {"DataTransferOrigin", "1"}},
                      [&] {
                          m_xml.element("PFD",
                                        {{"A", "PFD1"},
                                         {"C", designator(m_map.name)},
                                         {"D", QString::number(std::llround(areaOf(fields)))}},
                                        [&] {
                                            for (const Shape& field : fields)
                                                writePolygon(isoxml::FieldBoundary, m_map.name, field);
                                            for (const NamedShape& shape : m_map.shapes())
                                                writeLimit(shape);
                                            writeGuidance();
                                        });
                      });
        return m_xml.finish();
    }

private:
    static QString designator(const std::string& name) { return xmlText(name).left(kLongestDesignator); }

    void writePoint(int type, Position at)
    {
        constexpr int kDecimals = 9;
        const LatLon place = m_earth.place(at);
        m_xml.element("PNT", {{"A", QString::number(type)},
                              {"C", QString::number(place.latitude, 'f', kDecimals)},
                              {"D", QString::number(place.longitude, 'f', kDecimals)}});
    }

    void writeLine(int type, const Polyline& line)
    {
        m_xml.element("LSG", {{"A", QString::number(type)}}, [&] {
            for (const Position at : line)
                writePoint(isoxml::OtherPoint, at);
        });
    }

    void writePolygon(int type, const std::string& name, const Shape& area)
    {
        m_xml.element("PLN", {{"A", QString::number(type)}, {"B", designator(name)}}, [&] {
            for (const Ring& ring : area)
                writeLine(&ring == &area.front() ? isoxml::Exterior : isoxml::Interior,
                          withFirstCornerAgain(ring));
        });
    }

    void writeLimit(const NamedShape& shape)
    {
        for (const auto& [role, type] : {std::pair(Role::KeepOut, isoxml::ObstacleArea),
                                         {Role::NoSpray, isoxml::BufferZone},
                                         {Role::Drive, isoxml::Road}})
            for (const Shape& area : shape.role == role ? shape.areas : Shapes())
                writePolygon(type, shape.name, area);
        for (const Polyline& line : shape.lines)
            line.size() == 1 ? writePoint(isoxml::ObstaclePoint, line.front())
                             : writeLine(isoxml::ObstacleLine, line);
    }

    /// With a spacing in metres, the terminal repeats it to both sides, and carries it on at both ends.
    void writePattern(const std::string& name, const Polyline& line, std::optional<double> spacing)
    {
        const QString number = QString::number(++m_patterns);
        const QString spread = spacing ? "1" : "4";
        XmlWriter::Attributes attributes{{"A", QString::number(isoxml::GuidanceLine)}};
        if (spacing)
            attributes.emplace_back("C", QString::number(std::llround(1000 * *spacing)));
        m_xml.element("GGP", {{"A", "GGP" + number}, {"B", designator(name)}}, [&] {
            m_xml.element("GPN",
                          {{"A", "GPN" + number},
                           {"B", designator(name)},
                           {"C", QString::number(line.size() == 2 ? isoxml::AbLine : isoxml::CurveLine)},
                           {"E", spread},
                           {"F", spread}},
                          [&] {
                              m_xml.element("LSG", attributes, [&] {
                                  for (const Position& at : line)
                                      writePoint(&at == &line.front()  ? isoxml::PointA
                                                 : &at == &line.back() ? isoxml::PointB
                                                                       : isoxml::GuidancePoint,
                                                 at);
                              });
                          });
        });
    }

    void writeGuidance()
    {
        if (const Polyline lane = m_map.isMixed() ? Polyline() : typicalLane(m_plan); !lane.empty())
            writePattern("lanes", lane, m_map.laneSpacing());
        for (int robot = 0; robot < m_plan.robotCount(); ++robot) {
            for (int number = 0;
                 const std::vector<Waypoint>& sortie : waypointsBySortie(m_plan, robot, Detail::Corners)) {
                Polyline line;
                std::ranges::transform(sortie, std::back_inserter(line), &Waypoint::at);
                if (line.size() > 1)
                    writePattern(fmt::format("robot {} sortie {}", m_map.numberOf(robot), number++), line,
                                 {});
            }
        }
    }

    const Plan& m_plan;
    const Map& m_map;
    const MapOnEarth& m_earth;
    XmlWriter m_xml;
    int m_patterns = 0;
};

} // namespace

Shapes fieldsForTerminal(const Map& map)
{
    if (!map.asSite().shapes.has(Role::Cover))
        throw InputError("this format holds fields, and the map has none: plan polygons, with ⟨cover floor⟩");
    return movedShapes(map.site()->shapes.layer(Role::Cover).areas(),
                       [&](Position at) { return map.frame->fromLocal(at); });
}

Export isoXmlExport(const Plan& plan, const ExportOptions& options)
{
    fieldsForTerminal(*plan.map);
    const MapOnEarth earth(*plan.map, options.anchor);
    Export prepared{{{[&plan, earth] { return TaskFileWriter(plan, earth).text(); }}}, earth.notes()};
    prepared.notes.push_back(
        Message::note("for-terminal", "a terminal reads it as TASKDATA/TASKDATA.XML. Its guidance lines "
                                      "only steer: they hold no speeds, waits or switching of the tool"));
    return prepared;
}

} // namespace canopy
