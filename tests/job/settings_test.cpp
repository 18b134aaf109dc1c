#include "job/settings.h"
#include "planner/base/errors.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

#include <QDirIterator>
#include <QRegularExpression>

#include <nlohmann/json.hpp>

namespace canopy {

class SettingsTest : public QObject {
    Q_OBJECT

    static QString valueAfter(unsigned uses, const QString& key, const QString& text)
    {
        const Setting& setting = settingFor(uses, key.toStdString());
        Settings settings;
        settings.set(setting, text.toStdString());
        return QString::fromStdString(setting.field.value(settings, setting).dump());
    }

private slots:
    void valuesAreReadWithTheirUnits_data()
    {
        QTest::addColumn<QString>("key");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("value");
        for (const auto& [key, text, value] :
             std::vector<std::array<const char*, 3>>{{"tool-width", "30cm", "0.3"},
                                                     {"tool-width", "0,3", "0.3"},
                                                     {"tool-width", "2 ft", "0.6096"},
                                                     {"tool-width", "1e3mm", "1.0"},
                                                     {"time-limit", "250ms", "0.25"},
                                                     {"time-limit", "1.5 MIN", "90.0"},
                                                     {"endurance", "45min,1h,30", "[2700.0,3600.0,30.0]"},
                                                     {"speed", "9km/h", "[2.5]"},
                                                     {"drift", "5%", "5.0"},
                                                     {"lane-angle", "30°", "30.0"},
                                                     {"lane-angle", "AUTO", R"("auto")"},
                                                     {"laps", "0", "0"},
                                                     {"robot-at", "150cm,-2", "[[1.5,-2.0]]"},
                                                     {"cover", "Floor", R"("floor")"},
                                                     {"seed", "18446744073709551615", "18446744073709551615"},
                                                     {"no-separate", "true", "true"},
                                                     {"no-windows", "false", "null"},
                                                     {"crs", "None", R"("none")"},
                                                     {"slow", "bog.geojson,2", R"(["bog.geojson,2"])"}})
            QTest::addRow("%s %s", key, text) << key << text << value;
    }

    void valuesAreReadWithTheirUnits()
    {
        QFETCH(const QString, key);
        QFETCH(const QString, text);
        QTEST(valueAfter(Loading | Solving, key, text), "value");
    }

    void badValuesNameTheSettingAndTheCause()
    {
        for (const auto& [key, text, cause] :
             std::vector<std::array<const char*, 3>>{{"tool-width", "3min", "bare or in m, mm, cm"},
                                                     {"tool-width", "0", "from 1e-06"},
                                                     {"tool-width", "nan", "finite"},
                                                     {"tool-width", "cm", "finite"},
                                                     {"time-limit", "0", "above 0 s"},
                                                     {"drift", "80", "from 0 to 50%, not 80"},
                                                     {"max-slope", "90", "under 90"},
                                                     {"alpha", "-1", "at least 0"},
                                                     {"alpha", "1m", "finite"},
                                                     {"robots", "1.5", "whole"},
                                                     {"robot", "1", "two numbers"},
                                                     {"robot-geo", "91,0", "latitude"},
                                                     {"cover", "all", "grid|floor"},
                                                     {"vehicle", "", "empty"},
                                                     {"speed", "1,0", "not 0"},
                                                     {"pose-spacing", "0", "at least 0.001 m"},
                                                     {"max-waypoints", "1", "from 2"},
                                                     {"start-time", "25:00", "time of day"}}) {
            const std::array<QString, 2> given{key, text};
            const QString message = messageOf<InputError>([&] { valueAfter(~0U, given[0], given[1]); });
            VERIFY_CONTAINS(message, QString("⟨%1⟩: ").arg(key));
            VERIFY_CONTAINS(message, cause);
        }
        VERIFY_CONTAINS(messageOf<InputError>([] { settingFor(Loading, "tool-with"); }), "⟨tool-width⟩");
        VERIFY_CONTAINS(messageOf<InputError>([] { settingFor(Solving, "tool-width"); }), "loading a map");
    }

    void iterationsLiftOnlyATimeLimitThatWasNotGiven()
    {
        Settings settings;
        settings.set(Solving, "iterations", "5");
        QCOMPARE(settings.solving.timeLimit, kInfinity);
        settings.set(Solving, "time-limit", "2");
        settings.set(Solving, "iterations", "6");
        QCOMPARE(settings.solving.timeLimit, 2.0);
    }

    void aDenialThatIsOffAsksForNothing()
    {
        Settings settings;
        settings.set(Solving, "no-separate", "false");
        QVERIFY(!settings.solving.separate.has_value());
        settings.set(Solving, "separate", "false");
        QVERIFY(settings.solving.separate == false);
    }

    void aSettingIsIdleWithoutWhatItNeeds()
    {
        Settings settings;
        settings.set(Solving, "drift", "5");
        settings.set(Solving, "beta", "0.3");
        QCOMPARE(idleSettingNotes({&settings, 1}).size(), 2U);
        settings.set(Solving, "timetable", "true");
        QCOMPARE(idleSettingNotes({&settings, 1}).at(0).setting(), "beta");
        std::array runs{settings, settings};
        runs[1].set(Solving, "method", "mip-srh");
        QVERIFY(idleSettingNotes(runs).empty());
    }

    void aTimeWithAUnitNeedsAMapInSeconds()
    {
        Map map{"", Grid{Terrain::ofCells(2, 2)}, {Robot{Cell{0, 0}}}};
        Settings settings;
        settings.set(Loading, "endurance", "1e2");
        checkTimeUnits(settings, map);
        settings.set(Loading, "endurance", "2min");
        VERIFY_CONTAINS(messageOf<InputError>([&] { checkTimeUnits(settings, map); }),
                        "⟨endurance⟩ has a unit");
        map.frame = Frame{1};
        map.robots[0].speed = 1;
        checkTimeUnits(settings, map);
    }

    void theLibraryNamesOnlySettingsOfTheTableAndNoFlag()
    {
        int named = 0;
        for (const char* folder : {"/planner", "/render", "/job"}) {
            for (QDirIterator files(CANOPY_SOURCE_DIR + QString(folder), {"*.cpp"}, QDir::Files,
                                    QDirIterator::Subdirectories);
                 files.hasNext();) {
                const QString source = contentOf(files.next());
                QVERIFY2(!source.contains(QRegularExpression(R"("[^"\n;]*--[a-z]{2}[^"\n]*")")),
                         qPrintable(files.filePath()));
                for (const auto& match : QRegularExpression("⟨([a-z][a-z-]*)").globalMatch(source)) {
                    const std::string key = match.captured(1).toStdString();
                    QVERIFY2(key == "format" || std::ranges::count(settingTable(), key, &Setting::key) > 0,
                             key.c_str());
                    ++named;
                }
            }
        }
        QCOMPARE_GT(named, 100);
    }
};

CANOPY_SUITE(SettingsTest);

} // namespace canopy

#include "settings_test.moc"
