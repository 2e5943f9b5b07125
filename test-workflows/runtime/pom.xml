<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.survsel</groupId>
    <artifactId>survsel</artifactId>
    <version>0.3.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>knime-runtime</artifactId>
  <packaging>eclipse-repository</packaging>
  <name>SurvSel Installed into KNIME</name>
  <description>Assembles a clean KNIME runtime, whose own p2 then installs the zipped site.</description>

  <properties>
    <installation>${project.build.directory}/products/knime-runtime/linux/gtk/x86_64</installation>
  </properties>

  <dependencies>
    <!-- For the order of a parallel build. -->
    <dependency>
      <groupId>org.survsel</groupId>
      <artifactId>survsel-update-site</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <phase>initialize</phase>
            <goals>
              <goal>clean</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <skipArchive>true</skipArchive>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>materialize-products</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>install-survsel</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <makeurl property="site" file="${project.basedir}/../../update-site/target/survsel-update-site.zip"/>
                <java classname="org.eclipse.equinox.launcher.Main" fork="true" failonerror="true">
                  <classpath>
                    <fileset dir="${installation}/plugins" includes="org.eclipse.equinox.launcher_*.jar"/>
                  </classpath>
                  <sysproperty key="knime.globaltimer.disable" value="true"/>
                  <arg line="-consoleLog -application org.eclipse.equinox.p2.director"/>
                  <arg line="-installIU org.survsel.feature.feature.group -repository"/>
                  <arg value="jar:${site}!/"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
