"""The script that calorimetry is timed against: read both logs, take a median per step, save one figure."""
import sys

import matplotlib

matplotlib.use("Agg")
import matplotlib.pyplot as plt
import pandas as pd

run = sys.argv[1]
with open(f"{run}/calorimeter.txt", encoding="utf-16") as file:
    start = pd.to_datetime([next(file) for _ in range(3)][2].split(" : ")[1].strip(), dayfirst=True)
signal = pd.read_csv(f"{run}/calorimeter.txt", sep=";", encoding="utf-16", skiprows=8)
pumps = pd.read_csv(f"{run}/pumps.csv", comment="#", parse_dates=["Timestamp"])

flows = pumps[["Flow Rate A (mL/min)", "Flow Rate B (mL/min)"]].clip(lower=0)
seconds = (pumps["Timestamp"] - start).dt.total_seconds()
time, heat = signal["Time (s)"], signal["HeatFlow (µV)"]
plt.plot(time / 3600, heat, linewidth=0.5)
for _, step in seconds.groupby((flows.diff().abs() > 0.004).any(axis=1).cumsum()):
    first, last = step.iloc[0], step.iloc[-1]
    if last - first > 900:
        plt.plot(last / 3600, heat[time.between((first + last) / 2, last)].median(), "ko")
plt.savefig(f"{run}/peer.png")
