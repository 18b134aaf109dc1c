#include "planner/io/geo/zip_archive.h"
#include "planner/io/writers/dji_flights.h"
#include "planner/io/writers/xml_writer.h"

namespace canopy {
namespace {

constexpr int kMavic3Enterprise = 77;
constexpr int kMavic3EnterpriseCamera = 66;
constexpr const char* kStopAtEachPoint = "toPointAndStopWithDiscontinuityCurvature";

/// An archive holds the flight twice: as a template that the app edits, and as the waylines that the aircraft
/// flies.
class WpmlWriter {
public:
    WpmlWriter(const DjiFlight& flight, bool isTemplate) : m_flight(flight), m_isTemplate(isTemplate) {}

    std::string text()
    {
        m_xml.element(
            "kml",
            {{"xmlns", "http://www.opengis.net/kml/2.2"}, {"xmlns:wpml", "http://www.dji.com/wpmz/1.0.2"}},
            [&] {
                m_xml.element("Document", [&] {
                    m_xml.element("wpml:missionConfig", [&] { writeSettings(); });
                    m_xml.element("Folder", [&] { writeRoute(); });
                });
            });
        return m_xml.finish();
    }

private:
    void writeSettings()
    {
        constexpr double kLowestTakeOff = 2;
        m_xml.text("wpml:flyToWaylineMode", "safely");
        m_xml.text("wpml:finishAction", "noAction");
        m_xml.text("wpml:exitOnRCLost", "executeLostAction");
        m_xml.text("wpml:executeRCLostAction", "goBack");
        m_xml.number("wpml:takeOffSecurityHeight", std::max(kLowestTakeOff, m_flight.front().altitude));
        m_xml.number("wpml:globalTransitionalSpeed", m_flight.front().speed);
        m_xml.number(
            "wpml:globalRTHHeight",
            std::max(kLowestTakeOff, std::ranges::max(m_flight, {}, &DjiWaypoint::altitude).altitude));
        m_xml.element("wpml:droneInfo", [&] {
            m_xml.number("wpml:droneEnumValue", kMavic3Enterprise);
            m_xml.number("wpml:droneSubEnumValue", 0);
        });
        m_xml.element("wpml:payloadInfo", [&] {
            m_xml.number("wpml:payloadEnumValue", kMavic3EnterpriseCamera);
            m_xml.number("wpml:payloadPositionIndex", 0);
        });
    }

    void writeHeading(const char* name)
    {
        m_xml.element(name, [&] {
            m_xml.text("wpml:waypointHeadingMode", "followWayline");
            m_xml.text("wpml:waypointHeadingPathMode", "followBadArc");
        });
    }

    void writeRoute()
    {
        m_xml.number("wpml:templateId", 0);
        m_xml.number("wpml:autoFlightSpeed", m_flight.front().speed);
        if (m_isTemplate) {
            m_xml.text("wpml:templateType", "waypoint");
            m_xml.element("wpml:waylineCoordinateSysParam", [&] {
                m_xml.text("wpml:coordinateMode", "WGS84");
                m_xml.text("wpml:heightMode", "relativeToStartPoint");
            });
            m_xml.number("wpml:globalHeight", m_flight.front().altitude);
            m_xml.text("wpml:gimbalPitchMode", "manual");
            writeHeading("wpml:globalWaypointHeadingParam");
            m_xml.text("wpml:globalWaypointTurnMode", kStopAtEachPoint);
            m_xml.number("wpml:globalUseStraightLine", 1);
        } else {
            m_xml.text("wpml:executeHeightMode", "relativeToStartPoint");
            m_xml.number("wpml:waylineId", 0);
        }
        for (int index = 0; index < sizeOf(m_flight); ++index)
            m_xml.element("Placemark", [&] { writeWaypoint(index); });
    }

    void writeWaypoint(int index)
    {
        const DjiWaypoint& here = m_flight[index];
        m_xml.element("Point", [&] {
            m_xml.text("coordinates", QString::fromStdString(fmt::format(
                                          "{:.9f},{:.9f}", here.place.longitude, here.place.latitude)));
        });
        m_xml.number("wpml:index", index);
        m_xml.number("wpml:waypointSpeed", here.speed);
        if (m_isTemplate) {
            m_xml.number("wpml:ellipsoidHeight", here.altitude); // With relative heights, it is one too.
            m_xml.number("wpml:height", here.altitude);
            for (const auto& [name, isUsed] : {std::pair("wpml:useGlobalHeight", 0),
                                               {"wpml:useGlobalSpeed", 0},
                                               {"wpml:useGlobalHeadingParam", 1},
                                               {"wpml:useGlobalTurnParam", 1}})
                m_xml.number(name, isUsed);
        } else {
            m_xml.number("wpml:executeHeight", here.altitude);
            writeHeading("wpml:waypointHeadingParam");
            m_xml.element("wpml:waypointTurnParam", [&] {
                m_xml.text("wpml:waypointTurnMode", kStopAtEachPoint);
                m_xml.number("wpml:waypointTurnDampingDist", 0);
            });
        }
        m_xml.number("wpml:useStraightLine", 1);
        writeActionsAt(index);
    }

    void writeActionsAt(int index)
    {
        const DjiWaypoint& here = m_flight[index];
        const auto mainCamera = [&] {
            m_xml.number("wpml:payloadPositionIndex", 0);
            m_xml.text("wpml:fileSuffix", "canopy");
            m_xml.text("wpml:payloadLensIndex", "wide");
            m_xml.number("wpml:useGlobalPayloadLensIndex", 0);
        };
        const bool wasOn = index > 0 && m_flight[index - 1].photoDistance > 0;
        if (index == 0 &&
            std::ranges::any_of(m_flight, [](const DjiWaypoint& each) { return each.photoDistance > 0; }))
            writeAction(index, index, "gimbalRotate", [&] { writeLookingDown(); });
        if (wasOn && here.photoDistance == 0)
            writeAction(index, index, "takePhoto", mainCamera);
        if (here.hold > 0)
            writeAction(index, index, "hover", [&] { m_xml.number("wpml:hoverTime", here.hold); });
        int last = index;
        while (!wasOn && m_flight[last].photoDistance > 0)
            ++last;
        if (last > index)
            writeAction(index, last, "takePhoto", mainCamera);
    }

    void writeLookingDown()
    {
        m_xml.text("wpml:gimbalHeadingYawBase", "north");
        m_xml.text("wpml:gimbalRotateMode", "absoluteAngle");
        for (const auto& [name, value] : {std::pair("wpml:gimbalPitchRotateEnable", 1),
                                          {"wpml:gimbalPitchRotateAngle", -90},
                                          {"wpml:gimbalRollRotateEnable", 0},
                                          {"wpml:gimbalRollRotateAngle", 0},
                                          {"wpml:gimbalYawRotateEnable", 0},
                                          {"wpml:gimbalYawRotateAngle", 0},
                                          {"wpml:gimbalRotateTimeEnable", 0},
                                          {"wpml:gimbalRotateTime", 0},
                                          {"wpml:payloadPositionIndex", 0}})
            m_xml.number(name, value);
    }

    /// At one waypoint, or again and again from one to another.
    void writeAction(int first, int last, const char* action, const std::function<void()>& parameters)
    {
        m_xml.element("wpml:actionGroup", [&] {
            m_xml.number("wpml:actionGroupId", m_groups++);
            m_xml.number("wpml:actionGroupStartIndex", first);
            m_xml.number("wpml:actionGroupEndIndex", last);
            m_xml.text("wpml:actionGroupMode", "sequence");
            m_xml.element("wpml:actionTrigger", [&] {
                m_xml.text("wpml:actionTriggerType", last > first ? "multipleDistance" : "reachPoint");
                if (last > first)
                    m_xml.number("wpml:actionTriggerParam", m_flight[first].photoDistance);
            });
            m_xml.element("wpml:action", [&] {
                m_xml.number("wpml:actionId", 0);
                m_xml.text("wpml:actionActuatorFunc", action);
                m_xml.element("wpml:actionActuatorFuncParam", parameters);
            });
        });
    }

    const DjiFlight& m_flight;
    bool m_isTemplate;
    XmlWriter m_xml;
    int m_groups = 0;
};

} // namespace

std::string wpmlArchive(const DjiFlight& flight)
{
    return zipOf({{"wpmz/template.kml", WpmlWriter(flight, true).text()},
                  {"wpmz/waylines.wpml", WpmlWriter(flight, false).text()}});
}

} // namespace canopy
