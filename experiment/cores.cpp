#include "experiment/cores.h"

#include "planner/base/deadline.h"

#include <QSysInfo>

#include <fmt/format.h>

#include <sched.h>
#include <sys/file.h>
#include <thread>
#include <unistd.h>

namespace canopy {
namespace {

void confineTo(const std::vector<int>& cores)
{
    cpu_set_t set;
    CPU_ZERO(&set);
    for (const int core : cores)
        CPU_SET(core, &set);
    sched_setaffinity(0, sizeof set, &set);
}

} // namespace

std::vector<int> usableCores()
{
    cpu_set_t set;
    const bool isKnown = sched_getaffinity(0, sizeof set, &set) == 0;
    std::vector<int> cores;
    for (int core = 0; core < CPU_SETSIZE; ++core)
        if (isKnown ? CPU_ISSET(core, &set) : core == 0)
            cores.push_back(core);
    return cores;
}

std::string machineText()
{
    QFile info("/proc/cpuinfo");
    QString processor = QSysInfo::currentCpuArchitecture();
    for (const QByteArray& line :
         info.open(QIODevice::ReadOnly) ? info.readAll().split('\n') : QByteArrayList())
        if (line.startsWith("model name"))
            processor = QString(line).section(':', 1).simplified();
    return fmt::format("{}, {} cores, {}", processor.toStdString(), sysconf(_SC_NPROCESSORS_ONLN),
                       QSysInfo::prettyProductName().toStdString());
}

FileLock::FileLock(const QString& path)
    : m_file(std::make_unique<QFile>(path)),
      m_isHeld(!m_file->open(QIODevice::Append) || flock(m_file->handle(), LOCK_EX | LOCK_NB) == 0 ||
               errno != EWOULDBLOCK)
{
}

CoreClaim::CoreClaim(const QString& prefix, int count, const std::stop_token& stop)
{
    // Machines that share the folder have cores of the same numbers.
    while (!tryToClaim(prefix + QSysInfo::machineHostName() + '-',
                       std::min<std::size_t>(count, m_usable.size()))) {
        Deadline(kInfinity, stop).check();
        std::this_thread::sleep_for(std::chrono::milliseconds(3));
    }
}

CoreClaim::~CoreClaim()
{
    confineTo(m_usable);
}

bool CoreClaim::tryToClaim(const QString& prefix, std::size_t count)
{
    // One at a time, or two could each hold half of what both need.
    const FileLock turn(prefix + "turn");
    std::vector<int> cores;
    for (auto core = m_usable.begin(); turn.isHeld() && core != m_usable.end() && cores.size() < count;
         ++core) {
        if (FileLock lock(prefix + QString::number(*core)); lock.isHeld()) {
            m_locks.push_back(std::move(lock));
            cores.push_back(*core);
        }
    }
    if (cores.size() < count)
        m_locks.clear();
    else
        confineTo(cores);
    return !m_locks.empty();
}

} // namespace canopy
