#pragma once

#include <QTest>

#include <functional>
#include <map>

namespace canopy {

/// The suites of a test program, by class name. `PROGRAM SUITE [Qt Test arguments]` runs one.
std::map<QString, std::function<std::unique_ptr<QObject>()>>& suites();

/// The message of the `Error` that `work` throws, or "no error".
template <typename Error, typename Work>
QString messageOf(const Work& work)
{
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

QString fixturePath(const QString& name);
/// Public data that is not part of the repository, in the folder `shared` beside it.
QString sharedPath(const QString& name);
QByteArray contentOf(const QString& path);

} // namespace canopy

/// CMake finds suites by this macro.
#define CANOPY_SUITE(Class)                                                                                  \
    const bool kRegistered##Class = suites().emplace(#Class, [] { return std::make_unique<Class>(); }).second

#define SKIP_WITHOUT_SHARED()                                                                                \
    if (!QFile::exists(sharedPath("benchmarks/reference.csv")))                                              \
    QSKIP("the public benchmark data is not in ../shared")

namespace canopy {

/// A reference would dangle where the text is an element of a temporary list.
inline QString keptAlive(const QString& text)
{
    return text;
}

} // namespace canopy

#define VERIFY_CONTAINS(text, part)                                                                          \
    do {                                                                                                     \
        const QString whole = canopy::keptAlive(text);                                                       \
        QVERIFY2(whole.contains(part), qPrintable(whole));                                                   \
    } while (false)

/// Also fails if the solve that made the plan had an error.
#define VERIFY_VALID(plan) QCOMPARE(faultOf(plan), "valid")
