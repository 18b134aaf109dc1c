#pragma once

#include "ui/canvas/scene_view.h"
#include "ui/common/background_task.h"

#include <QDialog>
#include <QFormLayout>
#include <QLabel>

namespace canopy {

/// A form beside a live picture of the map that it would make. It can be accepted only while that picture is
/// current.
class PreviewDialog : public QDialog {
    Q_OBJECT

public:
    struct Draft {
        Map map;
        QString remarks{};
        bool usable = true;
        /// Where only a part of the map in the picture is taken. The remarks must say so.
        std::optional<Map> part{};
    };

    /// After the dialog has been accepted.
    const Map& map() const { return m_shown->draft.part ? *m_shown->draft.part : m_shown->draft.map; }

protected:
    PreviewDialog(QWidget* parent, const QString& title, const QString& acceptText);

    /// Makes a map on another thread, and may throw. The deadline ends once the map is no longer wanted.
    using Recipe = std::function<Draft(const Deadline&)>;

    /// For the form as it stands.
    virtual Recipe recipe() const = 0;
    /// Call it once the form is complete. From then on, any change to a field renews the picture.
    void watchForm();
    void renew();

    QFormLayout* form() const { return m_form; }
    SceneView* view() const { return m_view; }

private:
    struct Shown {
        Draft draft;
        Survey survey;
    };

    void display(std::shared_ptr<const Shown> shown);

    QFormLayout* m_form;
    SceneView* m_view;
    QLabel* m_summary;
    QPushButton* m_accept;
    std::shared_ptr<const Shown> m_shown;
    BackgroundTask m_maker;
};

} // namespace canopy
