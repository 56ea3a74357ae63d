// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Works the header's switches. A write to `waveform` is a list of steps, each "LINE CLOSED REST",
 * and returns once they have been played. REST is in microseconds, and counts from the step itself,
 * so a slow machine stretches a waveform but never squeezes it. `lateness_us` then tells by how
 * much the worst rest was too long.
 */
#include "rig.h"

#include <linux/delay.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>
#include <linux/slab.h>

static u32 lateness_us;

/* The host may have taken the whole of a rest away, so the daemon gets its turn now. */
static void let_others_finish(void)
{
    int tries;

    for (tries = 0; tries < 100 && !single_task_running(); tries++)
        usleep_range(500, 500);
}

/* With no rest at all, the next edge comes before the interrupt's thread has seen this one. */
static void rest(unsigned int us)
{
    if (us >= 500) {
        usleep_range(us, us);
        let_others_finish();
    } else if (us) {
        cond_resched();
        udelay(us);
    }
}

static int play_steps(char* steps)
{
    ktime_t before = ktime_get(), now;
    unsigned int line, closed, us;
    const char* step;

    lateness_us = 0;
    while ((step = strsep(&steps, "\n"))) {
        if (sscanf(step, "%u %u %u", &line, &closed, &us) != 3 || rig_set_switch(line, closed))
            return -EINVAL;
        rest(us);
        now = ktime_get();
        lateness_us = max_t(s64, lateness_us, ktime_us_delta(now, before) - us);
        before = now;
    }
    return 0;
}

static ssize_t play(struct file* file, const char __user* buffer, size_t size, loff_t* offset)
{
    char* steps = memdup_user_nul(buffer, size);
    int error;

    if (IS_ERR(steps))
        return PTR_ERR(steps);
    error = play_steps(strim(steps));
    kfree(steps);
    return error ?: size;
}

static const struct file_operations operations = {.write = play};

void rig_add_waveform(struct dentry* knobs)
{
    debugfs_create_file("waveform", 0200, knobs, NULL, &operations);
    debugfs_create_u32("lateness_us", 0400, knobs, &lateness_us);
}
