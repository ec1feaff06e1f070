<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.proxsplit</groupId>
    <artifactId>proxsplit-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>proxsplit-spark</artifactId>
  <description>All of proxsplit in one jar, with the executor for Apache Spark.</description>

  <properties>
    <module.name>org.proxsplit.spark</module.name>
    <spark.version>4.3.0</spark.version>
    <!-- Spark's own, which refuses to run beside another. -->
    <jackson.version>2.21.2</jackson.version>
    <!-- The tests that start Spark take minutes, so only CI runs them, and judges the coverage. -->
    <jacoco.skip>true</jacoco.skip>
    <skipped.tests>cluster</skipped.tests>
    <shaded>org.proxsplit.spark.shaded</shaded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.proxsplit</groupId>
      <artifactId>proxsplit-app</artifactId>
      <!-- Spark reads Parquet itself, with the real Hadoop and its own logging. -->
      <exclusions>
        <exclusion><groupId>org.proxsplit</groupId><artifactId>proxsplit-plugins-parquet</artifactId></exclusion>
        <exclusion><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId></exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <finalName>proxsplit-spark</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/versions/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <!-- A cluster has its own versions of these, or may have. Only the libraries whose types cross the SPIs keep their names. -->
              <relocations>
                <relocation><pattern>com.google</pattern><shadedPattern>${shaded}.google</shadedPattern></relocation>
                <relocation><pattern>com.fasterxml</pattern><shadedPattern>${shaded}.fasterxml</shadedPattern></relocation>
                <relocation><pattern>org.aopalliance</pattern><shadedPattern>${shaded}.aopalliance</shadedPattern></relocation>
                <relocation><pattern>org.snakeyaml</pattern><shadedPattern>${shaded}.snakeyaml</shadedPattern></relocation>
                <relocation><pattern>org.jtransforms</pattern><shadedPattern>${shaded}.jtransforms</shadedPattern></relocation>
                <relocation><pattern>org.visnow</pattern><shadedPattern>${shaded}.visnow</shadedPattern></relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
                  <addHeader>false</addHeader>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/thirdparty-LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.proxsplit.spark.Submit</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Automatic-Module-Name>${module.name}</Automatic-Module-Name>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would shade the jar that is already shaded. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <!-- A home for Spark, which the launcher and the tests use where there is no other. -->
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <excludeGroupIds>
                org.proxsplit,org.ejml,io.vavr,com.google.inject,aopalliance,info.picocli,org.snakeyaml,de.siegmar,org.dhatim,ch.randelshofer,
                com.github.wendykierp,org.visnow,org.junit,org.assertj,org.apiguardian,org.opentest4j,net.bytebuddy
              </excludeGroupIds>
              <silent>true</silent>
              <outputDirectory>${project.build.directory}/home/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <!-- The tests run the finished jar. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>@{argLine} --add-modules jdk.incubator.vector --add-opens java.base/sun.nio.ch=ALL-UNNAMED -Dlog4j2.configurationFile=org-proxsplit-log4j2.properties</argLine>
          <excludedGroups>${skipped.tests}</excludedGroups>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>all-tests</id>
      <activation><property><name>skipped.tests</name><value>none</value></property></activation>
      <properties><jacoco.skip>false</jacoco.skip></properties>
    </profile>
    <profile>
      <id>compare-api</id>
      <activation>
        <property>
          <name>baseline.jars</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <configuration>
              <parameter>
                <!-- The rest of this jar is compared in its own modules. -->
                <includes>
                  <include>org.proxsplit.spark.SparkProxsplit</include>
                </includes>
              </parameter>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
