#include "job/settings.h"
#include "planner/io/text/files.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

namespace canopy {

class SettingsPageTest : public QObject {
    Q_OBJECT

    static std::string inMarkdown(const std::string& text)
    {
        const std::string flags = worded(text, [](std::string_view key, std::string_view value) {
            return fmt::format("`--{}{}{}`", key, value.empty() ? "" : " ", value);
        });
        return QString::fromStdString(flags).replace('|', "\\|").toStdString();
    }

    static std::string page()
    {
        std::string text = "# Settings\n\nEach is an option of the [command line](command-line.md), a key in "
                           "an [experiment](experiments.md), and with "
                           "underscores a\nkeyword in [Python](python.md). A quantity may have a "
                           "[unit](command-line.md#units). This page is made from "
                           "`job/setting_table.cpp`.\n";
        std::string_view section;
        for (const Setting& setting : settingTable()) {
            if (std::exchange(section, setting.section) != setting.section)
                text += fmt::format("\n## {}\n\n| Option | |\n|---|---|\n",
                                    section == "Options" ? "Exporting" : section);
            const std::string meaning = std::string_view(setting.key) == "method"
                                            ? "One of the [methods](methods.md) (default: auto)"
                                            : setting.description();
            text += fmt::format("| `--{}{}{}` | {} |\n", setting.key, *setting.form != 0 ? " " : "",
                                inMarkdown(setting.form), inMarkdown(meaning));
        }
        return text;
    }

private slots:
    void thePageIsThatOfTheTable()
    {
        const QString path = CANOPY_SOURCE_DIR "/docs/settings.md";
        if (qEnvironmentVariableIsSet("CANOPY_WRITE_DOCS"))
            writeFile(path, page());
        QVERIFY2(contentOf(path).toStdString() == page(),
                 "run this test with CANOPY_WRITE_DOCS=1 to renew docs/settings.md");
    }
};

CANOPY_SUITE(SettingsPageTest);

} // namespace canopy

#include "settings_page_test.moc"
