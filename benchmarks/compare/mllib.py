"""A logistic elastic net against MLlib's, on the same standalone cluster and the same cached rows."""

import json
import os
import re
import subprocess
from pathlib import Path

import ours
import spark
from harness import Harness, duration, figure, header, require, row

JAR = ours.ROOT / "spark/target/launcher/proxsplit-spark.jar"


def fetch(folder: Path) -> Path:
    """Makes a home for our version of Spark that has MLlib too."""
    poms = "".join(pom.read_text() for pom in (ours.ROOT / "spark/pom.xml", ours.ROOT / "pom.xml"))
    version = re.findall(r"<spark\.version>([^<]+)", poms)[0]
    # The first artifact settles the version of Scala.
    artifacts = "".join(
        f"<dependency><groupId>org.apache.spark</groupId><artifactId>spark-{name}_2.13</artifactId><version>{version}</version></dependency>" for name in ("core", "mllib")
    )
    (folder / "pom.xml").write_text(
        f"<project><modelVersion>4.0.0</modelVersion><groupId>peer</groupId><artifactId>peer</artifactId><version>1</version><dependencies>{artifacts}</dependencies></project>"
    )
    plugin = re.findall(r"maven-dependency-plugin</artifactId>\s*<version>([^<]+)", poms)[0]
    goal = f"org.apache.maven.plugins:maven-dependency-plugin:{plugin}:copy-dependencies"
    subprocess.run(["mvn", "--batch-mode", "--quiet", goal, "-DoutputDirectory=home/jars"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "home"


def measure(harness: Harness) -> None:
    spark.prepare(harness)
    home = fetch(harness.scratch)
    os.environ["SPARK_HOME"] = str(home)
    opens = [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in ("java.lang.invoke", "java.nio", "java.util", "sun.nio.ch", "sun.util.calendar")]
    settings = [f"-Dspark.jars={JAR}", "-Dspark.ui.enabled=false", *spark.ON_CLUSTER.split()[1:]]
    java = ["java", "-Xmx2g", *opens, *settings, "-cp", f"{home}/jars/*:{JAR}", str(Path(__file__).with_name("LogisticOnSpark.java"))]
    with spark.cluster(harness.scratch, home) as url:
        header("Rows and features", "proxsplit", "Its rounds", "MLlib", "Its iterations", "Ratio")
        for shape in harness.size([(1_000_000, 50)], [(2000, 10)]):
            run = subprocess.run([*java, url, *map(str, shape), str(harness.size(3, 1))], capture_output=True, text=True, check=False)
            require(run.returncode == 0, run.stderr)
            own, peer, rounds, steps, own_share, peer_share = json.loads(run.stdout.rpartition("ANSWER")[2])
            require(1 - 2e-6 <= min(own_share, peer_share) and own_share <= 1, "the objectives do not lie within our bounds")
            over = "" if peer_share <= 1 else "over "
            row("{:,} × {:,}".format(*shape), duration(own), rounds, over + duration(peer), steps, over + figure(peer / own))
