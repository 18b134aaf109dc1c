#include "tests/app/program.h"
#include "tests/support/suite.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace canopy {

class ManualTest : public QObject {
    Q_OBJECT

    static QString source(const QString& path) { return CANOPY_SOURCE_DIR "/" + path; }

    static QStringList matchesIn(const QString& text, const QString& pattern)
    {
        QStringList found;
        for (const auto& match : QRegularExpression(pattern).globalMatch(text))
            found << match.captured(1);
        return found;
    }

    static QStringList blocksOf(const QString& page)
    {
        return matchesIn(contentOf(source(page)), "(?s)```sh\n(.*?)```");
    }

    /// Runs a page's commands as they stand, except that each solve gets a little work in place of its
    /// seconds.
    static void runQuickly(const Shell& shell, const QStringList& blocks)
    {
        for (const char* folder : {"maps", "experiments"})
            QVERIFY(QFile::link(source(folder), shell.path(folder)));
        QString script = blocks.join("");
        script.replace("packaging/run", "canopy-cli");
        script.remove(QRegularExpression(" --time-limit [0-9]+"));
        script.replace(QRegularExpression("canopy-cli (plan|replan|compare) "),
                       "canopy-cli \\1 --iterations 20 ");
        // Iterations do not limit the root of CBC's search.
        script.replace(QRegularExpression("--iterations 20(?=.*mip)"), "--time-limit 0.2");
        // Of each of the paper's experiments, one run shows that its file and its maps can be read.
        script.replace(QRegularExpression("(canopy-cli experiment \\S*paper\\S*)"), "\\1 --only 0");
        script.replace("canopy-cli experiment ", "canopy-cli experiment --iterations 20 ");
        const ProgramOutcome outcome = shell.runLine("set -ex\nexport HOME=.\n" + script);
        QVERIFY2(outcome.status == 0, qPrintable(outcome.error.right(900)));
        for (const QString& output : matchesIn(script, " -o (\\S+)"))
            QVERIFY2(QFile::exists(shell.path(output)), qPrintable(output));
    }

    static QStringList pages()
    {
        QStringList found{"README.md"};
        for (const char* folder : {"docs", "planner"})
            for (QDirIterator files(source(folder), {"*.md"}, QDir::Files, QDirIterator::Subdirectories);
                 files.hasNext();)
                found << files.next().mid(source("").size());
        return found;
    }

private slots:
    void theCommandsRun_data()
    {
        QTest::addColumn<QStringList>("blocks");
        for (const QString& page : pages()) {
            QStringList blocks = blocksOf(page);
            blocks.removeIf([](const QString& block) {
                return block.contains("tests/run") || block.contains("MIP-MCPP");
            });
            if (!blocks.isEmpty())
                QTest::newRow(qPrintable(page)) << blocks;
        }
    }

    void theCommandsRun()
    {
        QFETCH(const QStringList, blocks);
        runQuickly(Shell(), blocks);
    }

    void theCommandsForThePapersMapsRun()
    {
        SKIP_WITHOUT_SHARED();
        const Shell shell;
        QVERIFY(QDir().mkpath(shell.path("MIP-MCPP/data")));
        QVERIFY(QFile::link(sharedPath("benchmarks/istc"), shell.path("MIP-MCPP/data/instances")));
        const QStringList blocks = blocksOf("docs/walk-throughs/paper.md").filter("MIP-MCPP");
        QVERIFY(!blocks.isEmpty());
        runQuickly(shell, blocks);
    }

    void everyLinkLeadsToAFileAndAHeading()
    {
        for (const QString& page : pages())
            for (const QString& link : matchesIn(contentOf(source(page)), R"(\]\(([^):]+)\))")) {
                const QString file = link.section('#', 0, 0);
                const QString path =
                    file.isEmpty() ? source(page) : QFileInfo(source(page)).dir().filePath(file);
                QVERIFY2(QFile::exists(path), qPrintable(page + ": " + link));
                if (!link.contains('#'))
                    continue;
                QStringList anchors = matchesIn(contentOf(path).toLower(), "(?m)^#+ (.*)$");
                anchors.replaceInStrings(QRegularExpression("[^a-z0-9 -]"), "").replaceInStrings(" ", "-");
                QVERIFY2(anchors.contains(link.section('#', 1)), qPrintable(page + ": " + link));
            }
    }

    void theRunScriptKnowsEveryCommand()
    {
        const QStringList commands = matchesIn(Shell().run({"--help"}).out, "(?m)^  ([a-z]+)  ");
        QCOMPARE_GE(commands.size(), 7);
        const QString script = contentOf(source("packaging/run"));
        for (const QString& command : commands)
            QVERIFY2(script.contains(QRegularExpression("\\b" + command + " \\|")), qPrintable(command));
    }
};

CANOPY_SUITE(ManualTest);

} // namespace canopy

#include "manual_test.moc"
