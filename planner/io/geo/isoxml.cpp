#include "planner/io/geo/isoxml.h"

#include "planner/base/errors.h"
#include "planner/io/geo/boundary_collector.h"
#include "planner/io/geo/coordinate_system.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/io/text/xml.h"

#include <QXmlStreamReader>

#include <fmt/format.h>

namespace canopy {
namespace {

/// What all files of a set add to.
struct TaskData {
    BoundaryCollector shapes;
    std::vector<Guidance> guidance;
    QStringList parts;
    int skipped = 0;
};

class TaskFileReader {
public:
    TaskFileReader(std::string_view text, TaskData& found) : m_xml(decodedXml(text)), m_found(found) {}

    void read()
    {
        if (m_xml.readNextStartElement() && !is("ISO11783_TaskData") && !is("XFC"))
            throw InputError("this XML file is no ISOXML task data");
        while (m_xml.readNextStartElement()) {
            if (is("XFR") && text("A").starts_with("PFD"))
                m_found.parts.append(QString::fromStdString(text("A")));
            if (is("PFD"))
                readField();
            else
                m_xml.skipCurrentElement();
        }
        if (m_xml.hasError())
            fail(m_xml.errorString().toStdString());
    }

private:
    using Kind = BoundaryCollector::Kind;

    struct Line {
        int type;
        std::string name;
        double width; ///< In metres.
        Ring points{};
    };

    [[noreturn]] void fail(const std::string& cause) const
    {
        throw InputError(fmt::format("line {}: {}", m_xml.lineNumber(), cause));
    }
    bool is(const char* name) const { return m_xml.name() == QLatin1String(name); }
    std::string text(const char* key) const { return m_xml.attributes().value(key).toString().toStdString(); }
    int type(const char* key) const { return m_xml.attributes().value(key).toInt(); }

    static Boundary shapeOf(Shape rings, std::string name, StatedRole role)
    {
        return {"", std::move(rings), CoordinateSystem::kWgs84, std::move(name), role};
    }

    Position readPoint()
    {
        if (!text("J").empty())
            fail("its points are in a binary file, which Canopy does not read; export the field with its "
                 "points in the XML");
        const auto [north, east] = std::pair(parseNumber(text("C")), parseNumber(text("D")));
        if (!north || !east || !LatLon{*north, *east}.isOnEarth())
            fail("a point needs a latitude C and a longitude D");
        m_found.shapes.countCorners(1);
        m_xml.skipCurrentElement();
        return {east.value(), north.value()};
    }

    /// Calls `readChild()` for each child of that name, and skips the others.
    void forEachChild(const char* name, const std::function<void()>& readChild)
    {
        while (m_xml.readNextStartElement())
            is(name) ? readChild() : m_xml.skipCurrentElement();
    }

    Line readLine()
    {
        constexpr double kMillimetres = 1000;
        Line line{type("A"), text("B"), std::max(0, type("C")) / kMillimetres};
        forEachChild("PNT", [&] { line.points.push_back(readPoint()); });
        return line;
    }

    void readPolygon(const std::string& field)
    {
        using namespace isoxml;
        const int kind = type("A");
        const StatedRole role = kind == FieldBoundary ? StatedRole::None
                                : kind == Road        ? StatedRole::Drive
                                : kind == BufferZone  ? StatedRole::NoSpray
                                                      : StatedRole::KeepOut;
        const std::string name = kind == FieldBoundary ? field : text("B");
        Shapes outlines;
        Shape holes;
        forEachChild("LSG", [&] {
            if (Line line = readLine(); line.type == Interior && !line.points.empty())
                holes.push_back(std::move(line.points));
            else if (!line.points.empty())
                outlines.push_back({std::move(line.points)});
        });
        if (role == StatedRole::KeepOut &&
            std::ranges::count(std::array{Water, Building, ObstacleArea, Windbreak}, kind) == 0) {
            ++m_found.skipped;
            return;
        }
        // Version 3 lets one polygon have several outlines, and does not say whose its holes are.
        for (Ring& hole : holes) {
            if (outlines.size() == 1)
                outlines.front().push_back(std::move(hole));
            else if (role != StatedRole::KeepOut)
                m_found.shapes.add(Kind::Polygon, shapeOf({std::move(hole)}, "hole", StatedRole::KeepOut));
        }
        for (Shape& outline : outlines)
            m_found.shapes.add(Kind::Polygon, shapeOf(std::move(outline), name, role));
    }

    void addGuidance(Line line, const std::string& field, std::optional<double> bearing)
    {
        if (sizeOf(line.points) >= (bearing ? 1 : 2))
            m_found.guidance.push_back(
                {shapeOf({std::move(line.points)}, line.name, StatedRole::None), field, line.width, bearing});
    }

    void readPattern(const std::string& field)
    {
        const int kind = type("C");
        const std::string name = text("B");
        const std::optional<double> bearing =
            kind == isoxml::APlusLine ? parseNumber(text("G")) : std::nullopt;
        forEachChild("LSG", [&] {
            Line line = readLine();
            line.name = name;
            if (kind >= isoxml::AbLine && kind <= isoxml::CurveLine && std::isfinite(bearing.value_or(0)))
                addGuidance(std::move(line), field, bearing);
        });
    }

    void readLoneLine(const std::string& field)
    {
        Line line = readLine();
        if (line.type == isoxml::GuidanceLine)
            return addGuidance(std::move(line), field, {});
        if ((line.type != isoxml::Fence && line.type != isoxml::ObstacleLine) || line.points.empty()) {
            ++m_found.skipped;
            return;
        }
        Boundary obstacle = shapeOf({std::move(line.points)}, line.name, StatedRole::KeepOut);
        obstacle.radius = line.width / 2;
        m_found.shapes.add(line.width > 0 ? Kind::Polygon : Kind::Line, std::move(obstacle));
    }

    void readLonePoint()
    {
        const int kind = type("A");
        const std::string name = text("B");
        const Position at = readPoint();
        if (kind == isoxml::ObstaclePoint || kind == isoxml::HomeBase)
            m_found.shapes.add(
                Kind::Point,
                shapeOf({{at}}, name, kind == isoxml::HomeBase ? StatedRole::Dock : StatedRole::KeepOut));
        else
            ++m_found.skipped;
    }

    void readField()
    {
        const std::string field = text("C");
        while (m_xml.readNextStartElement()) {
            if (is("PLN"))
                readPolygon(field);
            else if (is("LSG"))
                readLoneLine(field);
            else if (is("PNT"))
                readLonePoint();
            else
                forEachChild("GPN", [&] { readPattern(field); });
        }
    }

    QXmlStreamReader m_xml;
    TaskData& m_found;
};

} // namespace

Boundaries parseIsoXml(std::string_view text, const std::function<std::string(const QString&)>& readPart)
{
    TaskData data;
    TaskFileReader(text, data).read();
    data.parts.removeDuplicates();
    for (const QString& part : readPart ? std::exchange(data.parts, {}) : QStringList())
        namingFile(part + ".XML", [&] { TaskFileReader(readPart(part + ".XML"), data).read(); });
    Boundaries found = data.shapes.finish();
    found.guidance = std::move(data.guidance);
    if (data.skipped > 0)
        found.notes.push_back(
            Message::warning("shapes-skipped",
                             "{} shape(s) were skipped, such as flags, headlands and tramlines. "
                             "None of them is marked as an obstacle",
                             data.skipped));
    return found;
}

Boundaries readIsoXml(const QString& path)
{
    QStringList files;
    Boundaries found = parseIsoXml(TextFile(path, kLargestBoundaryText).text(), [&](const QString& name) {
        files.append(fileBeside(path, name));
        return std::string(TextFile(files.back(), kLargestBoundaryText).text());
    });
    found.files = files;
    return found;
}

} // namespace canopy
