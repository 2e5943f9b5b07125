<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category path="/community" level-id="survsel" name="SurvSel" icon="org/survsel/knime/nodes/predictor.png"
      description="Survival regression with variable selection"/>
  </extension>
  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.SurvivalCurvesNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.CoxLearnerNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.PenalizedPathNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.CompetingRisksLearnerNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.SemiparametricCoxNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.KlProjectionNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.FrailtyLearnerNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.ElIntervalNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.AdditiveHazardsLearnerNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.SurvivalEffectsNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.SurvivalPredictorNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.SurvivalScorerNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.SurvivalValidatorNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.SurvivalModelWriterNodeFactory"/>
    <node category-path="/community/survsel" factory-class="org.survsel.knime.nodes.SurvivalModelReaderNodeFactory"/>
  </extension>
  <extension point="org.knime.core.PortType">
    <portType name="Survival Model" color="#0f766e"
      objectClass="org.survsel.knime.port.ModelPortObject"
      objectSerializer="org.survsel.knime.port.ModelPortObject$Serializer"
      specClass="org.survsel.knime.port.ModelPortSpec"
      specSerializer="org.survsel.knime.port.ModelPortSpec$Serializer"/>
  </extension>
</plugin>
