#include "planner/io/geo/kml_document.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/io/geo/attributes.h"
#include "planner/io/geo/coordinate_system.h"
#include "planner/io/text/text.h"
#include "planner/io/text/xml.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

#include <fmt/format.h>

namespace canopy {

namespace {

class KmlParser {
public:
    KmlParser(const QString& text, BoundaryCollector& shapes) : m_xml(text), m_shapes(shapes)
    {
        // Files use prefixes that they do not declare, and several namespaces for the same elements.
        m_xml.setNamespaceProcessing(false);
    }

    QStringList run()
    {
        if (!m_xml.readNextStartElement() || !isAny({u"kml", u"Document", u"Folder", u"Placemark"}))
            throw InputError("the file is not KML, or is damaged");
        Feature loose;
        readElement(loose);
        keep(loose);
        while (!m_xml.atEnd())
            m_xml.readNext();
        if (m_xml.hasError())
            fail(m_xml.errorString().toStdString());
        return m_links;
    }

private:
    using Kind = BoundaryCollector::Kind;

    struct Feature {
        FeatureAttributes attributes;
        std::vector<std::pair<Kind, Shape>> parts;
    };

    [[noreturn]] void fail(const std::string& cause) const
    {
        throw InputError(fmt::format("cannot read it as KML: line {}: {}", m_xml.lineNumber(),
                                     m_xml.hasError() ? m_xml.errorString().toStdString() : cause));
    }

    bool is(QStringView name) const
    {
        const QStringView written = m_xml.qualifiedName();
        return written.mid(written.lastIndexOf(u':') + 1).compare(name, Qt::CaseInsensitive) == 0;
    }

    bool isAny(std::initializer_list<QStringView> names) const
    {
        return std::any_of(names.begin(), names.end(), [&](QStringView name) { return is(name); });
    }

    std::string readText()
    {
        return m_xml.readElementText(QXmlStreamReader::SkipChildElements).simplified().toStdString();
    }

    /// Calls `read` at the start of each child. If that does not read the child, it is skipped.
    template <typename Read>
    void forEachChild(const Read& read)
    {
        constexpr int kDeepest = 200;
        if (++m_depth > kDeepest)
            fail("the elements are nested too deeply");
        while (m_xml.readNextStartElement()) {
            read();
            if (m_xml.isStartElement())
                m_xml.skipCurrentElement();
        }
        --m_depth;
    }

    void readElement(Feature& feature)
    {
        if (is(u"Placemark")) {
            readPlacemark();
        } else if (is(u"NetworkLink")) {
            readLink();
        } else if (is(u"Polygon")) {
            feature.parts.emplace_back(Kind::Polygon, readPolygon());
        } else if (isAny({u"LineString", u"LinearRing", u"Track"})) {
            feature.parts.emplace_back(Kind::Line, Shape{readCorners()});
        } else if (is(u"Point")) {
            for (const Position corner : readCorners())
                feature.parts.emplace_back(Kind::Point, Shape{{corner}});
        } else if (isAny({u"Data", u"SimpleData"})) {
            readData(feature.attributes);
        } else if (!isAny({u"description", u"PhotoOverlay", u"Tour", u"NetworkLinkControl"})) {
            forEachChild([&] { readElement(feature); });
        }
    }

    void readPlacemark()
    {
        Feature feature;
        forEachChild([&] {
            if (is(u"name"))
                feature.attributes.offer("name", readText());
            else
                readElement(feature);
        });
        if (feature.parts.empty())
            m_shapes.skipShapeless();
        keep(feature);
    }

    void keep(Feature& feature)
    {
        for (auto& [kind, rings] : feature.parts) {
            if (rings.front().empty()) {
                m_shapes.skipShapeless();
                continue;
            }
            Boundary shape = feature.attributes.shapeIn(CoordinateSystem::kWgs84);
            shape.rings = std::move(rings);
            m_shapes.add(kind, std::move(shape));
        }
    }

    void readData(FeatureAttributes& attributes)
    {
        const std::string heading = m_xml.attributes().value("name").toString().toStdString();
        if (is(u"SimpleData"))
            return attributes.offer(heading, readText());
        forEachChild([&] {
            if (is(u"value"))
                attributes.offer(heading, readText());
        });
    }

    void readLink()
    {
        forEachChild([&] {
            if (is(u"href"))
                m_links.append(QString::fromStdString(readText()));
            else if (isAny({u"Link", u"Url"}))
                readLink();
        });
    }

    /// Its first ring is empty if it has no outline.
    Shape readPolygon()
    {
        Shape rings(1);
        const auto readRing = [&](bool isOuter) {
            Ring ring = isAny({u"LinearRing", u"LineString"}) ? readCorners()
                        : is(u"coordinates")                  ? cornersIn(readText())
                                                              : Ring();
            if (ring.empty())
                return;
            if (isOuter && !rings.front().empty())
                fail("a Polygon has a second outer ring. Give it a Polygon of its own, or put it in "
                     "innerBoundaryIs if it is a hole");
            (isOuter ? rings.front() : rings.emplace_back()) = std::move(ring);
        };
        forEachChild([&] {
            if (const bool isOuter = is(u"outerBoundaryIs"); isOuter || is(u"innerBoundaryIs"))
                forEachChild([&] { readRing(isOuter); });
            else
                readRing(true);
        });
        return rings;
    }

    Ring readCorners()
    {
        Ring ring;
        forEachChild([&] {
            const bool isOfTrack = is(u"coord");
            if (!isOfTrack && !is(u"coordinates"))
                return;
            std::string text = readText();
            if (isOfTrack)
                std::replace(text.begin(), text.end(), ' ', ',');
            const Ring more = cornersIn(text);
            ring.insert(ring.end(), more.begin(), more.end());
        });
        return ring;
    }

    /// Spaces separate corners, unless they are beside a comma.
    Ring cornersIn(std::string_view text)
    {
        Ring ring;
        std::vector<double> numbers;
        while (!text.empty()) {
            const std::string_view first = text;
            numbers.clear();
            for (bool goesOn = true; goesOn && !text.empty();) {
                const std::string_view word = text.substr(0, text.find_first_of(", "));
                const double number = parseNumber(word).value_or(kInfinity);
                if (!std::isfinite(number))
                    fail(fmt::format("the coordinate {} is not a decimal number", excerpt(word)));
                if (numbers.size() % 3 == 0)
                    m_shapes.countCorners(1);
                numbers.push_back(number);
                text = trimmed(text.substr(word.size()));
                goesOn = text.starts_with(',');
                text = trimmed(text.substr(goesOn ? 1 : 0));
            }
            if (!areCorners(numbers))
                fail(fmt::format(
                    "{} is not longitude,latitude or longitude,latitude,height with decimal points",
                    excerpt(trimmed(first.substr(0, first.size() - text.size())))));
            for (std::size_t at = 0; at < numbers.size(); at += 3)
                ring.push_back({numbers[at], numbers[at + 1]});
        }
        return ring;
    }

    /// Some writers put commas between corners too. Decimal commas look the same, but give corners that are
    /// degrees apart.
    static bool areCorners(const std::vector<double>& numbers)
    {
        if (numbers.size() % 3 != 0)
            return numbers.size() == 2;
        for (std::size_t at = 3; at < numbers.size(); at += 3)
            if (distance({numbers[at], numbers[at + 1]}, {numbers[0], numbers[1]}) >= 1)
                return false;
        return true;
    }

    QXmlStreamReader m_xml;
    BoundaryCollector& m_shapes;
    QStringList m_links;
    int m_depth = 0;
};

} // namespace

QStringList readKmlDocument(std::string_view bytes, BoundaryCollector& shapes)
{
    return KmlParser(decodedXml(bytes), shapes).run();
}

} // namespace canopy
