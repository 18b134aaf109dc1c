#include "tests/support/suite.h"

#include <QApplication>
#include <QTemporaryDir>

#include <iostream>

namespace canopy {

std::map<QString, std::function<std::unique_ptr<QObject>()>>& suites()
{
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> registered;
    return registered;
}

QString fixturePath(const QString& name)
{
    return CANOPY_SOURCE_DIR "/tests/fixtures/" + name;
}

QString sharedPath(const QString& name)
{
    return CANOPY_SOURCE_DIR "/../shared/" + name;
}

QByteArray contentOf(const QString& path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace canopy

int main(int argc, char** argv)
{
    // Tests touch neither the display nor the settings of whoever runs them. A child process shares its
    // parent's.
    std::optional<QTemporaryDir> home;
    if (!qEnvironmentVariableIsSet("CANOPY_TEST_HOME"))
        qputenv("CANOPY_TEST_HOME", home.emplace().path().toUtf8());
    for (const char* variable : {"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, qgetenv("CANOPY_TEST_HOME"));
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("canopy");
    QApplication::setStyle("Fusion");
    QLocale::setDefault(QLocale::c());

    QStringList arguments = QApplication::arguments();
    if (!canopy::suites().contains(arguments.value(1))) {
        std::cerr << "Name a suite:\n";
        for (const auto& suite : canopy::suites())
            std::cerr << "  " << suite.first.toStdString() << '\n';
        return 2;
    }
    const auto suite = canopy::suites().at(arguments.takeAt(1))();
    return QTest::qExec(suite.get(), arguments);
}
