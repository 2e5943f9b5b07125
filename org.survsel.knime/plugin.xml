<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category path="/community" level-id="survsel" name="SurvSel" icon="org/survsel/knime/nodes/predictor.png"
      description="Survival regression with variable selection"/>
    <category path="/community/survsel" level-id="describe" name="Describe" icon="org/survsel/knime/nodes/effects.png"
      description="Curves and the tables of a paper"/>
    <category path="/community/survsel" level-id="learn" name="Learn" after="describe" icon="org/survsel/knime/nodes/path.png"
      description="Fit a model, and select its risk factors"/>
    <category path="/community/survsel" level-id="check" name="Check" after="learn" icon="org/survsel/knime/nodes/scorer.png"
      description="Find out how far a model can be trusted"/>
    <category path="/community/survsel" level-id="use" name="Use" after="check" icon="org/survsel/knime/nodes/predictor.png"
      description="Predict, and hand a model on"/>
  </extension>
  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/community/survsel/describe" factory-class="org.survsel.knime.nodes.SurvivalCurvesNodeFactory"/>
    <node category-path="/community/survsel/learn" factory-class="org.survsel.knime.nodes.CoxLearnerNodeFactory"/>
    <node category-path="/community/survsel/learn" factory-class="org.survsel.knime.nodes.PenalizedPathNodeFactory"/>
    <node category-path="/community/survsel/learn" factory-class="org.survsel.knime.nodes.CompetingRisksLearnerNodeFactory"/>
    <node category-path="/community/survsel/learn" factory-class="org.survsel.knime.nodes.SemiparametricCoxNodeFactory"/>
    <node category-path="/community/survsel/check" factory-class="org.survsel.knime.nodes.KlProjectionNodeFactory"/>
    <node category-path="/community/survsel/learn" factory-class="org.survsel.knime.nodes.FrailtyLearnerNodeFactory"/>
    <node category-path="/community/survsel/learn" factory-class="org.survsel.knime.nodes.ParametricSurvivalLearnerNodeFactory"/>
    <node category-path="/community/survsel/learn" factory-class="org.survsel.knime.nodes.ElIntervalNodeFactory"/>
    <node category-path="/community/survsel/learn" factory-class="org.survsel.knime.nodes.AdditiveHazardsLearnerNodeFactory"/>
    <node category-path="/community/survsel/describe" factory-class="org.survsel.knime.nodes.SurvivalEffectsNodeFactory"/>
    <node category-path="/community/survsel/use" factory-class="org.survsel.knime.nodes.SurvivalPredictorNodeFactory"/>
    <node category-path="/community/survsel/check" factory-class="org.survsel.knime.nodes.SurvivalScorerNodeFactory"/>
    <node category-path="/community/survsel/check" factory-class="org.survsel.knime.nodes.SurvivalValidatorNodeFactory"/>
    <node category-path="/community/survsel/use" factory-class="org.survsel.knime.nodes.SurvivalModelWriterNodeFactory"/>
    <node category-path="/community/survsel/use" factory-class="org.survsel.knime.nodes.SurvivalModelReaderNodeFactory"/>
  </extension>
  <extension point="org.knime.core.PortType">
    <portType name="Survival Model" color="#0f766e"
      objectClass="org.survsel.knime.port.ModelPortObject"
      objectSerializer="org.survsel.knime.port.ModelPortObject$Serializer"
      specClass="org.survsel.knime.port.ModelPortSpec"
      specSerializer="org.survsel.knime.port.ModelPortSpec$Serializer"/>
  </extension>
</plugin>
